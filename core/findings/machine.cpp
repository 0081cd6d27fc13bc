#include "core/findings/machine.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/ranges.h>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform {
namespace {

/// Files round to a hundredth, and a value at the limit is within it.
constexpr double measuring_slack = 0.005;

std::string with_unit(std::string_view numbers, const Quantity& quantity) {
    return fmt::format("{}{}{}", numbers, quantity.unit.empty() ? "" : " ", quantity.unit);
}

template <typename Value>
const Value* find_limit(const Machine::Limits* limits, std::string_view key) {
    const auto found = limits != nullptr ? limits->find(key) : Machine::Limits::const_iterator();
    return limits != nullptr && found != limits->end() ? std::get_if<Value>(&found->second) : nullptr;
}

}  // namespace

std::vector<std::string> Quantity::bound_keys() const {
    if (is_word()) {
        return {};
    }
    return bounded == Bounded::both_ways ? std::vector{min_key(), max_key()} : std::vector{min_key()};
}

std::string Machine::title() const {
    return version.empty() ? name : fmt::format("{}, version {}", name, version);
}

std::string Machine::describe_limits() const {
    std::vector<std::string> parts;
    for (const auto& [family, own] : limits) {
        for (const auto& [key, value] : own) {
            parts.push_back(fmt::format("{}.{} = {}", family, key,
                                        std::visit([](const auto& each) { return fmt::format("{}", each); }, value)));
        }
    }
    return fmt::to_string(fmt::join(parts, ", "));
}

MachineCheck::MachineCheck(const Machine& machine, std::string_view family, Findings& findings)
    : machine_(machine),
      limits_(machine.limits.contains(family) ? &machine.limits.find(family)->second : nullptr),
      findings_(findings) {}

const MachineCheck::Allowed& MachineCheck::allowed_for(const Quantity& quantity) {
    const auto [entry, is_new] = known_.try_emplace(&quantity);
    if (is_new) {
        const auto bound = [&](const std::string& key) {
            const auto* value = find_limit<double>(limits_, key);
            return value != nullptr ? std::optional(*value) : std::nullopt;
        };
        entry->second = {bound(quantity.min_key()), bound(quantity.max_key()),
                         find_limit<std::vector<double>>(limits_, quantity.list_key),
                         find_limit<std::vector<std::string>>(limits_, quantity.list_key)};
    }
    return entry->second;
}

std::optional<Findings::Entry> MachineCheck::hold(const Quantity& quantity, double value, Span span,
                                                  std::optional<Counted> repeated) {
    const Allowed& allowed = allowed_for(quantity);
    if (!allowed.is_limited() || !std::isfinite(value)) {
        return std::nullopt;
    }
    findings_.exercise(*quantity.rule);
    const auto report = [&](std::string_view words, const std::string& limit, const std::string& key, double excess) {
        const Fault fault(*quantity.rule);
        return findings_.add(repeated ? fault.repeated(*repeated).for_each(key).of_size(excess) : fault, span,
                             "{} is {}; {} takes {} {} ({})", quantity.noun,
                             with_unit(with_thousands(value, 2), quantity), machine_.name, words,
                             with_unit(limit, quantity), key);
    };
    if (allowed.most && value > *allowed.most + measuring_slack) {
        return report("at most", with_thousands(*allowed.most, 2), quantity.max_key(), value);
    }
    if (allowed.least && value < *allowed.least - measuring_slack) {
        return report("at least", with_thousands(*allowed.least, 2), quantity.min_key(), -value);
    }
    const auto is_it = [&](double each) { return std::abs(each - value) <= measuring_slack; };
    if (allowed.numbers != nullptr && std::ranges::none_of(*allowed.numbers, is_it)) {
        return report("only", fmt::to_string(fmt::join(*allowed.numbers, ", ")), std::string(quantity.list_key), 0);
    }
    return std::nullopt;
}

std::optional<Findings::Entry> MachineCheck::hold(const Quantity& quantity, std::string_view word, Span span) {
    const std::vector<std::string>* const words = allowed_for(quantity).words;
    if (words == nullptr) {
        return std::nullopt;
    }
    findings_.exercise(*quantity.rule);
    if (std::ranges::any_of(*words, [&](const std::string& each) { return equal_ignoring_case(each, word); })) {
        return std::nullopt;
    }
    return findings_.add(
        Fault(*quantity.rule).repeated(Counted::places).for_each(fmt::format("{} {}", quantity.list_key, word)), span,
        "{} is {}; {} takes only {} ({})", quantity.noun, quote(word), machine_.name,
        fmt::to_string(fmt::join(*words, ", ")), quantity.list_key);
}

}  // namespace cadconform
