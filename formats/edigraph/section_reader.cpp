#include "formats/edigraph/section_reader.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/edigraph/scanner.hpp"
#include "formats/edigraph/syntax_rules.hpp"

namespace cadconform::edigraph {
namespace {

constexpr std::size_t number_width = 4;

/// The slot of a key that is well formed and belongs in this kind of section.
std::optional<Slot> slot_in(std::optional<Kind> kind, std::string_view key) {
    const auto slot = kind && matches(Production::key, key) ? slot_named(key) : std::nullopt;
    return slot && find_field(*kind, slot->key) != nullptr ? slot : std::nullopt;
}

/// The same for all spellings of a key.
std::string identity_of(std::string_view key, std::optional<Slot> slot) {
    return slot && is_point_key(slot->key) ? to_lower(name_of(*slot)) : to_lower(key);
}

bool has_mandatory_keys(const Section& section, Kind kind) {
    return std::ranges::all_of(fields_of(kind), [&](const Field& field) {
        // A polygon has no angle, and a known exporter leaves out the shape.
        return field.presence != Presence::mandatory || field.key == Key::angle || field.key == Key::shape ||
               std::ranges::any_of(section.entries, [&](const Entry& entry) {
                   return equal_ignoring_case(entry.key.value, key_names[field.key]);
               });
    });
}

/// The key that the section lacks and `key` may be a slip for. A key of another section is no slip.
std::string intended_key(std::optional<Kind> kind, std::string_view key, const std::map<std::string, Span>& present) {
    constexpr std::size_t longest_slip = 40;
    if (!kind || key.size() > longest_slip || (matches(Production::key, key) && slot_named(key))) {
        return {};
    }
    const std::size_t underscore = key.rfind('_');
    const std::string_view suffix = underscore != std::string_view::npos
                                        ? key.substr(underscore + 1)
                                        : key.substr(key.find_last_not_of("0123456789") + 1);
    std::vector<std::string> absent;
    for (const Field& field : fields_of(*kind)) {
        std::string name(key_names[field.key]);
        name += name.ends_with('_') ? suffix : "";
        if (!present.contains(to_lower(name)) && slot_in(kind, name)) {
            absent.push_back(std::move(name));
        }
    }
    const std::vector<std::string_view> candidates(absent.begin(), absent.end());
    return std::string(nearest_name(key, candidates).value_or(""));
}

/// The mandatory keys, and those of the groups that the section has begun. Mitres call for a depth.
std::vector<Key> needs_of(const Section& section) {
    const std::span<const Field> fields = fields_of(*section.kind);
    std::vector<Presence> begun{Presence::mandatory};
    for (const Field& field : fields) {
        if (field.presence > Presence::optional && section.has(field.key)) {
            begun.push_back(field.presence);
        }
    }
    std::vector<Key> needs;
    for (const Field& field : fields) {
        const Presence group =
            field.key == Key::depth && section.kind == Kind::wall ? Presence::with_mitre : field.presence;
        if (std::ranges::count(begun, group) > 0) {
            needs.push_back(field.key);
        }
    }
    return needs;
}

bool has_reference_point(std::span<const Entry> entries) {
    return std::ranges::all_of(std::array{Key::x, Key::y, Key::z}, [&](Key key) {
        return std::ranges::any_of(
            entries, [&](const Entry& entry) { return equal_ignoring_case(entry.key.value, key_names[key]); });
    });
}

/// How many entries come before the first standard key that repeats or belongs to another kind of section.
std::size_t count_fitting(const Section& section) {
    std::set<Key> seen;
    const auto misfit = std::ranges::find_if(section.entries, [&](const Entry& entry) {
        const auto slot = slot_named(entry.key.value);
        return slot && slot->key < Key::measure &&
               (find_field(*section.kind, slot->key) == nullptr || !seen.insert(slot->key).second);
    });
    return static_cast<std::size_t>(misfit - section.entries.begin());
}

bool is_relative_key(std::string_view key) {
    const auto slot = slot_in(Kind::door, key);
    return slot && find_field(Kind::door, slot->key)->presence == Presence::with_relative;
}

}  // namespace

void SectionReader::interpret(Section& section, bool is_heading_sound, std::span<const std::string> broken_keys) {
    read_name(section, is_heading_sound);
    findings_.exercise(syntax::section_repeated, syntax::section_empty);
    const std::string identity = section.kind && (section.number || section.kind == Kind::global)
                                     ? fmt::format("{} {}", kind_names[*section.kind], section.number.value_or(0))
                                     : to_lower(section.name.value);
    const auto [earlier, is_new] = headings_.try_emplace(identity, section.name.origin);
    section.is_repeat = !is_new;
    if (section.is_repeat && is_heading_sound) {
        if (!is_in_second_plan_) {
            is_in_second_plan_ = section.kind == Kind::global;
            findings_
                .add(syntax::section_repeated, section.name.origin, "{} is already in the file{}", section.title(),
                     is_in_second_plan_ ? "; a file holds one plan" : "")
                .related(earlier->second, "first here");
        }
    } else if (section.entries.empty() && broken_keys.empty() && is_heading_sound) {
        findings_.add(syntax::section_empty, section.name.origin, "{} has no entry", section.title());
    }
    for (const std::string& key : broken_keys) {
        if (const auto slot = slot_in(section.kind, key)) {
            section.garbled.push_back(*slot);
        }
    }
    read_entries(section);
}

void SectionReader::read_name(Section& section, bool is_heading_sound) {
    findings_.exercise(syntax::unknown_section, syntax::numbering_malformed);
    const std::string_view name = section.name.value;
    const std::string_view digits = name.substr(name.find_last_not_of("0123456789") + 1);
    const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789_- ") + 1);
    const std::size_t number = saturated_size(parse_integer(digits).value_or(0));
    if (number >= 1 && number <= highest_number) {
        section.number = number;
    }
    const auto named = kind_names.find_ignoring_case(stem);
    section.kind = named;
    if (!named) {
        guess_kind(section, stem, is_heading_sound);
    }
    if (section.kind == Kind::global) {
        section.number.reset();
    }
    if (!named || !is_heading_sound) {
        return;
    }
    const std::string_view kind = kind_names[*named];
    const std::string proper =
        section.kind == Kind::global ? std::string(kind) : fmt::format("{}_{:04}", kind, section.number.value_or(1));
    if (!equal_ignoring_case(name, proper)) {
        findings_.add(Fault(syntax::numbering_malformed).repeated(), section.name.origin, "{}",
                      section.number || section.kind == Kind::global
                          ? fmt::format("{} must be written [{}]", section.title(), proper)
                          : fmt::format("{} needs a number from 0001 to 9999, as in [{}]", section.title(), proper));
    }
}

void SectionReader::guess_kind(Section& section, std::string_view stem, bool is_heading_sound) {
    const auto nearest = nearest_name(stem, kind_names.spellings);
    if (nearest && has_mandatory_keys(section, *kind_names.find(*nearest))) {
        section.kind = kind_names.find(*nearest);
    }
    if (!is_heading_sound) {
        return;
    }
    const std::string name = to_lower(stem);
    const Fault further = Fault(syntax::unknown_section, Severity::warning).repeated().for_each(name);
    findings_.add(section.kind ? Fault(syntax::unknown_section) : further, section.name.origin,
                  "the standard has no section {}{}", section.title(), did_you_mean(stem, kind_names.spellings));
}

/// The entries of the section, without those of a further object that has lost its heading.
std::span<Entry> SectionReader::own_entries(Section& section) {
    const std::span<Entry> all = section.entries;
    if (!section.kind) {
        return all;
    }
    findings_.exercise(syntax::heading_missing);
    const std::span<Entry> own = all.first(count_fitting(section));
    const std::span<Entry> rest = all.subspan(own.size());
    if (own.empty() || !has_reference_point(rest) || (section.kind != Kind::global && !has_reference_point(own))) {
        return all;
    }
    has_lost_heading_ = true;
    findings_.add(syntax::heading_missing, rest.front().key.origin,
                  "another object starts here, within {}; write its heading before this line", section.title());
    return own;
}

void SectionReader::read_entries(Section& section) {
    findings_.exercise(syntax::key_repeated, syntax::key_malformed);
    if (section.kind) {
        findings_.exercise(syntax::unknown_key, syntax::key_misspelt);
    }
    if (section.kind == Kind::article) {
        findings_.exercise(syntax::article_placed_relatively);
    }
    Places keys;
    std::vector<Entry*> strangers;
    for (Entry& entry : own_entries(section)) {
        const std::string& key = entry.key.value;
        const auto slot = slot_in(section.kind, key);
        if (const auto [earlier, is_new] = keys.try_emplace(identity_of(key, slot), entry.span()); !is_new) {
            findings_
                .add(Fault(syntax::key_repeated).repeated(), entry.key.origin, "{} is already in {}", quote(key),
                     section.title())
                .related(earlier->second, "first here");
            if (slot) {
                section.garbled.push_back(*slot);
            }
            continue;
        }
        entry.slot = slot;
        if (!slot) {
            strangers.push_back(&entry);
        } else if (is_point_key(slot->key) && key.size() != key_names[slot->key].size() + number_width) {
            findings_.add(Fault(syntax::numbering_malformed).repeated(), entry.key.origin, "{}",
                          fmt::format("{} must end in a number of four digits", quote(key)));
        }
        values_.read(slot ? find_field(*section.kind, slot->key) : nullptr, entry);
    }
    findings_.end_run(syntax::key_repeated);
    report_strangers(section, strangers, keys);
}

void SectionReader::report_strangers(Section& section, std::span<Entry* const> strangers, Places& keys) {
    const auto needs = section.kind && !strangers.empty() ? needs_of(section) : std::vector<Key>();
    const bool may_search = strangers.size() <= searches_left_;
    searches_left_ -= may_search ? strangers.size() : 0;
    const std::optional<Kind> kind_to_search = may_search ? section.kind : std::nullopt;
    for (const Entry* entry : strangers) {
        const std::string& key = entry->key.value;
        const std::string intended = intended_key(kind_to_search, key, keys);
        const std::string hint = intended.empty() ? "" : fmt::format("; did you mean {}?", intended);
        const auto slot = slot_in(section.kind, intended);
        const bool is_needed = slot && std::ranges::count(needs, slot->key) > 0;
        if (is_needed) {
            section.garbled.push_back(*slot);
            keys.try_emplace(to_lower(intended));
        }
        if (!matches(Production::key, key)) {
            findings_.add(syntax::key_malformed, entry->key.origin, "key {} is not of letters, digits and _ alone{}",
                          quote(key), hint);
        } else if (section.kind == Kind::article && is_relative_key(key)) {
            findings_.add(Fault(syntax::article_placed_relatively).repeated(), entry->key.origin,
                          "{} is placed relative to a wall; leave this key out", section.title());
        } else if (section.kind) {
            const std::string name = to_lower(key);
            const Fault further = (slot ? Fault(syntax::key_misspelt) : Fault(syntax::unknown_key, Severity::warning))
                                      .repeated()
                                      .for_each(static_cast<std::int64_t>(*section.kind))
                                      .for_each(name);
            findings_.add(is_needed ? Fault(syntax::unknown_key) : further, entry->key.origin,
                          "the standard has no key {} for {}{}", quote(key), kind_names[*section.kind], hint);
        }
    }
    findings_.end_run(syntax::article_placed_relatively);
}

}  // namespace cadconform::edigraph
