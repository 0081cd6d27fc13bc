#include "validator/configuration/machine_file.hpp"

#include <algorithm>
#include <deque>

#include "core/text/text.hpp"
#include "validator/configuration/toml_value.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/registry.hpp"

namespace cadconform {
namespace {

MachineValue read_list(const TomlValue& list, const Quantity& quantity) {
    const std::vector<TomlValue> items = list.items();
    if (items.empty()) {
        list.fail(fmt::format("{} allows nothing; leave it out to allow all", list.key()));
    }
    if (quantity.is_word()) {
        for (const TomlValue& item : items) {
            const auto is_it = [word = item.text()](std::string_view each) { return equal_ignoring_case(each, word); };
            if (!quantity.words.empty() && std::ranges::none_of(quantity.words, is_it)) {
                item.fail(fmt::format("{} takes {}, not {}", list.key(), fmt::join(quantity.words, ", "),
                                      quote(item.text())));
            }
        }
        return list.texts();
    }
    std::vector<double> numbers(items.size());
    std::ranges::transform(items, numbers.begin(), &TomlValue::number);
    return numbers;
}

void read_bound(const TomlValue& value, const Quantity& quantity, Machine::Limits& limits) {
    limits[std::string(value.key())] = value.number();
    const auto least = limits.find(quantity.min_key());
    const auto most = limits.find(quantity.max_key());
    if (least != limits.end() && most != limits.end() && least->second > most->second) {
        value.fail(fmt::format("{} is more than {}", least->first, most->first));
    }
}

void read_machine_table(const TomlValue& table, const Format& format, Machine::Limits& limits) {
    std::deque<std::string> keys;
    KeyReaders readers;
    for (const Quantity* quantity : format.machine_quantities) {
        for (const std::string& key : quantity->bound_keys()) {
            readers[keys.emplace_back(key)] = [&, quantity](const TomlValue& value) {
                read_bound(value, *quantity, limits);
            };
        }
        if (!quantity->list_key.empty()) {
            readers[quantity->list_key] = [&, quantity](const TomlValue& value) {
                limits[std::string(value.key())] = read_list(value, *quantity);
            };
        }
    }
    read_keys(table, readers);
}

}  // namespace

Machine parse_machine(const std::string& path, std::string_view bytes) {
    const toml::table document = parse_toml(path, bytes);
    const std::string file_name = path.substr(path.find_last_of("/\\") + 1);
    Machine machine{.name = file_name.substr(0, file_name.rfind('.'))};
    KeyReaders readers{{"name", [&](const TomlValue& value) { machine.name = value.text(); }},
                       {"version", [&](const TomlValue& value) { machine.version = value.text(); }}};
    for (const Format* format : formats()) {
        if (!format->machine_quantities.empty()) {
            readers[format->family] = [&, format](const TomlValue& table) {
                read_machine_table(table, *format, machine.limits[std::string(format->family)]);
            };
        }
    }
    read_keys(TomlValue(path, "the file", document), readers);
    return machine;
}

std::shared_ptr<const Machine> load_machine(const std::string& path) {
    return std::make_shared<const Machine>(parse_machine(path, read_named_file(path)));
}

}  // namespace cadconform
