#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "core/findings/result.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

/// The DocInfo stands for the document (3.1.2).
Subject subject_of_document(const Item& root);

/// Tells which item a place in the files belongs to, and its GlobalID: the given one, or one made as in 3.1.3.
class SubjectIndex {
public:
    explicit SubjectIndex(const Item& root);

    /// A place outside all items belongs to the document.
    Subject at(Span span) const;

private:
    static constexpr std::uint32_t no_parent = UINT32_MAX;

    struct Entry {
        const Item* item;
        Span span;  ///< The item's own, or that of a field that it took from an included file.
        std::uint32_t parent;
        std::uint32_t position;  ///< Among the items of its table in its parent.
    };

    void add_children(const Item& parent, std::uint32_t parent_entry);
    std::string global_id(const Entry& entry) const;
    std::string stretch_of(const Entry& entry) const;

    const Item* root_;
    std::deque<Entry> entries_;
    std::vector<std::uint32_t> by_start_;
};

}  // namespace cadconform::pxml
