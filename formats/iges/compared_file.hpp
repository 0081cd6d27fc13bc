#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/iges/decoder.hpp"

namespace cadconform::iges {

/// One directory field or parameter.
struct Datum {
    enum class Sort : std::uint8_t { exact, real, text, pointer };

    Sort sort = Sort::exact;
    double number = 0;
    std::string text;
    const Entity* target = nullptr;
    Span span;
    std::string_view name;
    int index = 0;  ///< The number of the parameter, or that of the directory field negated.

    /// The value, for a message.
    std::string shown() const;
};

/// A file as a comparison sees it: each entity is a flat list of data, and falls into a class of equals.
class ComparedFile {
public:
    explicit ComparedFile(const File& file) : file_(file), decoder_(file), classes_(file.entities.size()) {}

    std::vector<Datum> data_of(const Entity& entity);

    /// The entities by the length of their longest chain of pointers.
    std::vector<std::vector<const Entity*>> levels();

    /// 0 until it is known.
    std::int64_t& class_of(const Entity& entity) { return classes_[file_.index_of(entity)]; }

    /// What a pointer is compared by.
    std::int64_t identity_of(const Datum& datum) const;

    /// The first record of the entity's directory entry.
    Span entry_of(const Entity& entity) const { return file_.records(Section::directory)[entity.record].data(); }

private:
    void point(Datum& datum, double pointer) const;
    void add_parameters(const Parameters& parameters, std::vector<Datum>& data) const;

    const File& file_;
    Decoder decoder_;
    std::vector<std::int64_t> classes_;
};

}  // namespace cadconform::iges
