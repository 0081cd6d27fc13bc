#pragma once

#include "tests/support/checking.hpp"
#include "tests/support/job.hpp"

namespace cadconform::testing {

/// A request whose bar "b7" has this diameter.
inline std::string request_with_bar(int diameter) {
    return fmt::format(R"(<PXML_Document xmlns="http://progress-m.com/ProgressXML/Version1">
<DocInfo GlobalID="request-1"><MajorVersion>1</MajorVersion><MinorVersion>3</MinorVersion></DocInfo>
<Order><Product><Slab><Steel><Bar GlobalID="b7"><PieceCount>1</PieceCount><Diameter>{}</Diameter>
<Segment><L>900</L></Segment></Bar></Steel></Slab></Product></Order></PXML_Document>
)",
                       diameter);
}

/// A folder with two machines, in which `cadconform serve` can run in the background.
class Service : public Job {
public:
    Service(const Service&) = delete;
    Service& operator=(const Service&) = delete;
    ~Service() override { shell("test -f status || kill -KILL $(cat pid)"); }

protected:
    Service() {
        write("thin.toml", "name = 'Thin'\nversion = '7'\n[pxml]\nbar-diameters = [6, 8]");
        write("thick.toml", "name = 'Thick'\n[pxml]\nmin-bar-diameter = 12");
    }

    /// Runs a shell test until it holds, for a minute at most.
    bool comes_true(std::string_view test) const {
        return shell(fmt::format("for n in $(seq 1200); do {} && exit; sleep 0.05; done; exit 1", test)).status == 0;
    }

    void start(std::string_view arguments) const {
        shell(fmt::format("(cadconform serve {} & echo $! >pid; wait $!; echo $? >status) >log 2>&1 &", arguments));
        ASSERT_TRUE(comes_true("test -s pid && test -s log"));
    }

    void ask_to_stop() const { shell("kill -TERM $(cat pid)"); }

    void expect_clean_end() const {
        ASSERT_TRUE(comes_true("test -s status"));
        EXPECT_EQ(read("status"), "0\n") << read("log");
    }
};

}  // namespace cadconform::testing
