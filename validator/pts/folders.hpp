#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <string>

#include "validator/pts/answer.hpp"

// The Production Test Service by folders (3.14.8.1).

#include "core/platform/service.hpp"

namespace cadconform::pts {

struct FolderPair {
    std::string requests;
    std::string feedback;
    MachinePointer machine;
};

/// Takes a line for the operator. It may be called from any thread.
using Log = std::function<void(const std::string&)>;

class FolderWatch {
public:
    using Clock = std::chrono::steady_clock;

    FolderWatch(FolderPair pair, Log log) : pair_(std::move(pair)), log_(std::move(log)) {}

    /// Looks into the folder once, and answers the requests that are whole, until `is_stopping`. Never throws for a
    /// fault of a file or folder: it tells the log, and tries again later.
    void look(Clock::time_point now, const std::function<bool()>& is_stopping);

private:
    struct Waiting {
        FileStamp stamp;
        Clock::time_point since;  ///< It has been unchanged.
        Clock::time_point due;    ///< It is not looked at before.
        std::string trouble;      ///< The last that the log was told.
    };

    void attend(const std::string& name, Waiting& waiting, Clock::time_point now) const;
    void deliver(const std::string& name, const std::string& feedback, const FileStamp& stamp) const;
    void complain(std::string& last, const std::string& line) const;

    FolderPair pair_;
    Log log_;
    std::map<std::string, Waiting> waiting_;
    std::string trouble_;
};

}  // namespace cadconform::pts
