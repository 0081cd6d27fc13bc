#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/document.hpp"

// All that the engine knows of a CAD format.

namespace cadconform {

struct Quantity;
struct RunResult;

/// What a writer made. The spans point into the file that was read.
struct Written {
    std::string bytes;
    std::vector<Remark> assumptions;  ///< What the target requires and the input did not say.
    std::vector<Remark> losses;       ///< What the input held and the target does not.
};

/// One way to store a format's documents: a target of `convert`.
struct Form {
    std::string_view name;
    std::vector<std::string_view> extensions;  ///< In lower case, with the dot.

    /// Takes any document of the format's family. What that has `unread` is among the losses.
    Written (*write)(const Document&, const Settings&);
};

/// A kind of report that a standard defines for itself: a further value of `--format`.
struct NativeReport {
    std::string_view name;
    std::string (*render)(const RunResult&);
};

struct Profile {
    std::string_view name;
    std::string_view summary;  ///< What it demands, and when it is chosen without being asked for.
};

/// How sure a format is, from the start of a file, that the file is its own. In rising order.
enum class Recognition : std::uint8_t {
    no,
    if_extension_agrees,  ///< Damaged or doubtful.
    yes,
};

struct Format {
    std::string_view name;
    std::string_view title;

    /// Formats of one family share a model, so their documents convert into each other and can be compared.
    std::string_view family;

    /// Extensions that no other kind of file has. Such a file is never skipped in a folder, whatever it holds.
    std::vector<std::string_view> own_extensions;

    std::vector<Form> forms;
    std::span<const Profile> profiles;
    std::span<const Tolerance* const> tolerances;
    std::span<const Quantity* const> machine_quantities;  ///< For its whole family.
    std::vector<NativeReport> reports;

    /// The rules with this format's prefix, in the manual's order.
    std::vector<RuleGroup> rule_groups;

    /// The source may hold only the start of a large file. Runs on every file, so it must be quick.
    Recognition (*recognise)(const Source&);

    /// Reports syntax faults and recovers. `profile` is one of `profiles`, if the user asked for it. Throws Error for
    /// a file that cannot be checked at all.
    std::unique_ptr<Document> (*read)(Input&, std::optional<std::string_view> profile, Findings&);

    std::vector<const Rule*> rules() const {
        std::vector<const Rule*> all;
        for (const RuleGroup& group : rule_groups) {
            all.insert(all.end(), group.rules.begin(), group.rules.end());
        }
        return all;
    }
};

/// `Format::rule_groups`: the reader's rules, then those of each topic, and then the `last`.
std::vector<RuleGroup> rule_groups_of(std::vector<RuleGroup> groups, const auto& topics,
                                      const std::vector<RuleGroup>& last = {}) {
    for (const auto* topic : topics) {
        groups.push_back(topic->group);
    }
    groups.insert(groups.end(), last.begin(), last.end());
    return groups;
}

}  // namespace cadconform
