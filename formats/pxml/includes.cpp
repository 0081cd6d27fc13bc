#include "formats/pxml/includes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "core/error.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/contour.hpp"
#include "formats/pxml/directive.hpp"
#include "formats/pxml/include_path.hpp"
#include "formats/pxml/syntax_rules.hpp"
#include "formats/pxml/tables.hpp"
#include "formats/pxml/tree_reader.hpp"

namespace cadconform::pxml {
namespace {

/// An item and those above it, from the root down.
using Lineage = std::vector<Item*>;
using SourceLineage = std::vector<const Item*>;

bool is_comment(const Field& field) {
    return field.storage >= Storage::comment;
}

/// Where a field goes so that a list in the order of the overview stays so.
std::pmr::vector<Field>::iterator place_for(const Field& field, Item& item) {
    const std::size_t rank = rank_in(item.table, field.tag);
    return std::ranges::find_if(
        item.fields, [&](const Field& each) { return each.tag != Tag() && rank_in(item.table, each.tag) > rank; });
}

/// Gives `target` the values that it has not set.
void adopt_fields(Item& target, const Item& source) {
    std::set<std::pair<Storage, std::string_view>> taken;
    for (const Field& field : target.fields) {
        if (!field.word().empty()) {
            taken.emplace(field.storage, field.name());
        }
    }
    for (const Field& field : source.fields) {
        if (is_comment(field) || field.word().empty() || field.tag == "Include" ||
            taken.contains({field.storage, field.name()})) {
            continue;
        }
        target.is_damaged = target.is_damaged || !field.is_readable;
        if (field.tag == Tag()) {
            target.fields.push_back(field);
        } else {
            std::erase_if(target.fields, [&](const Field& empty) { return empty.tag == field.tag; });
            target.fields.insert(place_for(field, target), field);
            taken.emplace(field.storage, field.name());
        }
    }
}

class Merger {
public:
    Merger(Input& input, std::span<const Importer> importers, Model& model, Findings& findings)
        : input_(&input),
          importers_(importers),
          model_(&model),
          findings_(&findings),
          budget_(input.settings().limits.file_size / 4) {}

    /// Merges every Include of a tree, in the order of the file.
    void merge_all(Item& root) {
        Lineage lineage;
        visit(root, lineage);
    }

private:
    void visit(Item& item, Lineage& lineage) {
        lineage.push_back(&item);
        const std::size_t own_items = item.items.size();
        if (const Field* include = item.find("Include")) {
            const Span place = include->origin;
            if (merge(*include, lineage)) {
                std::erase_if(item.fields, [](const Field& field) { return field.tag == "Include"; });
            } else {
                item.is_damaged = true;
                model_->unread.push_back({place, "this Include could not be merged; `check` says why"});
            }
        }
        for (std::size_t index = 0; index < own_items; ++index) {
            visit(item.items[index], lineage);
        }
        item.sort_items();
        lineage.pop_back();
    }

    /// Takes a copy of the field, since the merge moves the item's own.
    bool merge(Field include, const Lineage& lineage) {
        const auto directive = read_directive(include, input_->settings().limits, *findings_);
        const Item* root = directive ? load(directive->path, include.origin) : nullptr;
        if (root == nullptr) {
            return false;
        }
        findings_->exercise(syntax::include_without_match);
        SourceLineage match;
        if (!find_match(*root, lineage, directive->filters, match)) {
            // What a broken file lacks may lie past its fault, which has its own finding.
            if (!root->is_damaged) {
                findings_->add(syntax::include_without_match, include.origin, "{} has no {}{}", quote(directive->path),
                               lineage.back()->table.name(),
                               directive->filters.empty() ? "" : " that meets the filters");
            }
            return false;
        }
        for (std::size_t level = 0; level < lineage.size(); ++level) {
            spend((lineage[level]->fields.size() + match[level]->fields.size()) * sizeof(Field));
            adopt_fields(*lineage[level], *match[level]);
        }
        Item& target = *lineage.back();
        target.is_damaged = target.is_damaged || match.back()->is_damaged;
        const bool has_header = !target.all("DocInfo").empty();
        for (const Item& child : match.back()->items) {
            if (!has_header || child.table != "DocInfo") {
                spend_on_copy(child);
                target.items.push_back(child);
            }
            if (target.is_imported && child.table == "Slab") {
                turn_as_requested(target.items.back(), target, *match.back());
            }
        }
        return true;
    }

    /// The root of an included file, with its own includes merged. Each file is read once.
    const Item* load(std::string_view written, Span place) {
        if (!fence_) {
            fence_.emplace(*input_);
            open_files_.push_back(input_->store().resolve(input_->source().path()).value_or(""));
        }
        const auto path = fence_->admit(written, place, *findings_);
        if (!path) {
            return nullptr;
        }
        findings_->exercise(syntax::include_circular, syntax::include_not_pxml);
        if (std::ranges::find(open_files_, path->resolved) != open_files_.end()) {
            findings_->add(syntax::include_circular, place, "Include {} leads back to a file that is being merged",
                           quote(written));
            return nullptr;
        }
        const auto [entry, is_new] = loaded_.try_emplace(path->resolved);
        if (is_new) {
            entry->second = read_included(*path, written, place);
        }
        return entry->second ? &*entry->second : nullptr;
    }

    std::optional<Item> read_included(const IncludedPath& path, std::string_view written, Span place) {
        const Limits& limits = input_->settings().limits;
        if (open_files_.size() > limits.include_depth) {
            throw Error(fmt::format("its includes nest past the include depth limit of {}", limits.include_depth));
        }
        Source* source = nullptr;
        try {
            source = &input_->open(path.shown);
        } catch (const PastLimit& error) {
            throw PastLimit(fmt::format("its include {}: {}", quote(written), error.what()));
        } catch (const Error& error) {
            findings_->add(syntax::include_missing, place, "Include {} is of no use: {}", quote(written), error.what());
            return std::nullopt;
        }
        std::optional<Item> root = read_in_any_format(*source, written);
        if (!root) {
            findings_->add(syntax::include_not_pxml, place, "Include {} is not a PXML, BVBS or UNICAM file",
                           quote(written));
            return std::nullopt;
        }
        open_files_.push_back(path.resolved);
        merge_all(*root);
        open_files_.pop_back();
        const std::span<const Item> headers = root->all("DocInfo");
        model_->included_headers.insert(model_->included_headers.end(), headers.begin(), headers.end());
        return root;
    }

    std::optional<Item> read_in_any_format(Source& source, std::string_view written) {
        if (recognise_pxml(source) != Recognition::no) {
            return read_tree(source, input_->settings(), *model_, *findings_);
        }
        const auto importer = std::ranges::find_if(
            importers_, [&](const Importer& each) { return each.recognise(source) != Recognition::no; });
        try {
            return importer != importers_.end() ? std::optional(importer->read(source, *model_, *findings_))
                                                : std::nullopt;
        } catch (const Error& error) {
            throw Error(fmt::format("its include {}: {}", quote(written), error.what()));
        }
    }

    /// A UNICAM delegate says how its element is turned, and the included file how far it has been already (1.6).
    void turn_as_requested(Item& slab, const Item& delegate, const Item& included) {
        const double angle = delegate.number("RotationPosition") - included.number("RotationPosition");
        if (angle == 0) {
            return;
        }
        if (Placement::of(slab).is_tilted() || included.all("Slab").size() > 1) {
            throw Error("it asks to turn an element that is tilted or has several slabs, which cadconform cannot do");
        }
        const double sum = std::remainder(slab.number("RotZ") + angle, 360);
        const Field turned{model_->arena.keep(to_decimal(sum)), delegate.place_of("RotationPosition"), "RotZ"};
        std::erase_if(slab.fields, [](const Field& field) { return field.tag == "RotZ"; });
        slab.fields.insert(place_for(turned, slab), turned);
    }

    /// Extends `match` by `item` and the first line of its descendants that follows `wanted` and meets the filters.
    bool find_match(const Item& item, const Lineage& wanted, const std::vector<Filter>& filters, SourceLineage& match) {
        match.push_back(&item);
        spend(sizeof(Item));
        const bool is_on_level = match.size() == wanted.size();
        const bool passes = std::ranges::all_of(filters, [&](const Filter& filter) {
            if (filter.table == item.table) {
                return meets(item, filter);
            }
            const bool is_above = std::ranges::find(wanted, filter.table, &Item::table) != wanted.end();
            return !is_on_level || is_above || holds_match(item, filter);
        });
        if (passes &&
            (is_on_level || std::ranges::any_of(item.all(wanted[match.size()]->table), [&](const Item& child) {
                 return find_match(child, wanted, filters, match);
             }))) {
            return true;
        }
        match.pop_back();
        return false;
    }

    bool meets(const Item& item, const Filter& filter) {
        const Field* field = item.find(filter.column);
        const std::string_view value = field != nullptr ? field->text : "";
        spend(sizeof(Field) + item.fields.size() + value.size());
        return filter.accepts(value);
    }

    bool holds_match(const Item& item, const Filter& filter) {
        spend(item.items.size());
        return std::ranges::any_of(item.items, [&](const Item& child) {
            return child.table == filter.table ? meets(child, filter) : holds_match(child, filter);
        });
    }

    void spend_on_copy(const Item& item) {
        spend(sizeof(Item));
        for (const Field& field : item.fields) {
            spend(sizeof(Field) + field.text.size());
        }
        for (const Item& child : item.items) {
            spend_on_copy(child);
        }
    }

    /// A few small files that include each other twice over make a document of any size, so all work is counted.
    void spend(std::size_t bytes) {
        if (bytes > budget_) {
            throw Error(fmt::format("merging its includes takes more than a quarter of the file size limit of {}",
                                    input_->settings().limits.file_size));
        }
        budget_ -= bytes;
    }

    Input* input_;
    std::span<const Importer> importers_;
    Model* model_;
    Findings* findings_;
    std::uint64_t budget_;
    std::optional<IncludeFence> fence_;  ///< Made at the first Include: most files have none, and need no disk.
    std::vector<std::string> open_files_;
    std::map<std::string, std::optional<Item>> loaded_;
};

}  // namespace

void merge_includes(Input& input, std::span<const Importer> importers, Model& model, Findings& findings) {
    if (model.has_includes && input.settings().includes == Includes::merge) {
        Merger(input, importers, model, findings).merge_all(model.root);
    }
}

}  // namespace cadconform::pxml
