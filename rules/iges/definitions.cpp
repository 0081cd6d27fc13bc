#include <algorithm>
#include <map>
#include <set>

#include "core/text/text.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule definition_missing{
    .id = "iges/definition-missing",
    .severity = Severity::error,
    .clause = {standard, "§2.2.4.4.3"},
    .summary = "A private associativity names the definition of its form in directory field 3, and an attribute "
               "instance its table.",
    .why = "Without the definition its parameters have no meaning.",
    .remedy = "Put the negated pointer to the definition in field 3.",
    .variants = in_ost<"4.4.3">,
};

constexpr Rule definition_repeated{
    .id = "iges/definition-repeated",
    .severity = Severity::error,
    .clause = {standard, "§4.69"},
    .summary = "A form of associativity is defined once.",
    .why = "Receivers look definitions up by form, and find the wrong one.",
    .remedy = "Give each definition a form of its own.",
    .variants = in_ost<"4.4.1.4">,
};

constexpr Rule subfigure_depth{
    .id = "iges/subfigure-depth",
    .severity = Severity::deviation,
    .clause = {standard, "§4.73"},
    .summary = "A subfigure's depth is greater than that of every subfigure placed within it.",
    .why = "Receivers that build definitions in order of depth meet an instance before its definition.",
    .remedy = "Give a subfigure without instances depth 0, and any other one more than the deepest that it holds.",
};

constexpr Rule count_mismatch{
    .id = "iges/count-mismatch",
    .severity = Severity::error,
    .clause = {standard, "§4.28, §4.36, §4.136, §4.140"},
    .summary = "Counts that follow from other data agree with it: an element's nodes, its result values, an array's "
               "positions, and a network instance's connect points.",
    .why = "The receiver joins the wrong items, or reads past a list.",
    .remedy = "Correct the count or the list.",
};

constexpr Rule external_file_unlisted{
    .id = "iges/external-file-unlisted",
    .severity = Severity::deviation,
    .clause = {standard, "§4.138"},
    .summary = "Every file that an external reference names is listed in a property of form 12.",
    .why = "Tools that gather a model's files by that list leave this one behind.",
    .remedy = "Add the name to the list of external files.",
};

constexpr std::array definition_rules{&definition_missing, &definition_repeated, &subfigure_depth, &count_mismatch,
                                      &external_file_unlisted};

/// The nodes of each standard finite element topology.
constexpr std::array nodes_by_topology{2, 3, 6, 9, 4, 8, 12, 12, 18, 16, 24, 4, 10, 6, 15, 24, 8, 20, 32,
                                       2, 3, 4, 3, 6, 4, 8,  2,  1,  2,  1,  1, 2,  3, 2,  4,  3, 3,  21};

void check_definition_named(const Context& context, const Entity& entity, Reporter& reporter) {
    if (entity.layout == nullptr || entity.layout->basis != Basis::definition) {
        return;
    }
    reporter.exercise(definition_missing);
    const File& file = context.file;
    const int pointer = field::structure.pointer_in(entity.directory);
    const Entity* named = file.find(pointer);
    const bool is_other = named != nullptr && named->layout != nullptr && named->type() != type::external_reference;
    if (definition_of(file, entity) == nullptr && (pointer == 0 || is_other)) {
        const bool is_associativity = entity.type() == type::associativity;
        reporter.add(definition_missing, {file, entity, field::structure},
                     "field 3 names {}; expected a negated pointer to type {} of form {}",
                     named != nullptr ? fmt::format("{} of form {}", *named, named->form()) : "no entity",
                     is_associativity ? type::associativity_definition : type::attribute_table,
                     is_associativity ? entity.form() : 0);
    }
}

void expect_count(const Parameters& parameters, std::size_t number, double expected, Reporter& reporter) {
    reporter.exercise(count_mismatch);
    if (parameters.real(number) != expected) {
        reporter.add(count_mismatch, parameters.at(number), "parameter {} ({}) is {}; expected {}", number,
                     parameters.field(number).name, parameters.real(number), expected);
    }
}

/// The form says what quantity the results are: a scalar, a vector or a tensor.
void check_result_size(const Parameters& results, Reporter& reporter) {
    constexpr std::array sizes{0, 1, 1, 3, 6, 3, 3, 3, 3, 3, 1, 1, 3, 1, 1, 3, 1, 3,
                               3, 3, 3, 3, 3, 6, 6, 6, 6, 6, 6, 9, 9, 9, 9, 9, 9};
    if (results.form() != 0) {
        expect_count(results, 4, sizes.at(static_cast<std::size_t>(results.form())), reporter);
    }
}

void check_positions(const Parameters& array, std::size_t first, double size, Reporter& reporter) {
    reporter.exercise(count_mismatch);
    for (std::size_t number = first; number < array.own; ++number) {
        if (array.real(number) > size) {
            reporter.add(count_mismatch, array.at(number), "it lists position {}, but has {}", array.real(number),
                         size);
            return;
        }
    }
}

void check_counts(const Context& /*context*/, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::finite_element:
            if (parameters.count(1) <= nodes_by_topology.size()) {
                expect_count(parameters, 2, nodes_by_topology.at(parameters.count(1) - 1), reporter);
            }
            break;
        case type::nodal_results: check_result_size(parameters, reporter); break;
        case type::element_results:
            check_result_size(parameters, reporter);
            for (std::size_t first = 7; first < parameters.own;) {
                const std::size_t total = first + 6 + parameters.count(first + 5);
                expect_count(parameters, total,
                             parameters.real(4) * parameters.real(first + 3) * parameters.real(first + 5), reporter);
                first = total + 1 + parameters.count(total);
            }
            break;
        case type::rectangular_array:
            check_positions(parameters, 13, parameters.real(6) * parameters.real(7), reporter);
            break;
        case type::circular_array: check_positions(parameters, 11, parameters.real(2), reporter); break;
        default: break;
    }
}

/// Compares definitions with each other and with what uses them. Entities come children first.
class DefinitionCheck {
public:
    DefinitionCheck(const File& file, Reporter& reporter) : file_(file), decoder_(file), reporter_(reporter) {}

    void visit(const Entity& entity) {
        switch (entity.type()) {
            case type::associativity_definition: check_form_is_new(entity); break;
            case type::subfigure:
            case type::network_subfigure: if_sound(entity, &DefinitionCheck::check_depth); break;
            case type::subfigure_instance:
            case type::network_instance: if_sound(entity, &DefinitionCheck::check_instance); break;
            case type::external_reference: if_sound(entity, &DefinitionCheck::note_reference); break;
            case type::property:
                if (entity.form() == 12) {
                    if_sound(entity, &DefinitionCheck::note_file_list);
                }
                break;
            default: break;
        }
    }

    void check_external_files() {
        for (const auto& [name, place] : named_files_) {
            reporter_.exercise(external_file_unlisted);
            if (!listed_files_.contains(name)) {
                reporter_.add(Fault(external_file_unlisted).repeated(Counted::places), place,
                              "no property of form 12 lists the file {}", quote(file_.source->decode(name)));
            }
        }
    }

private:
    struct Subfigure {
        double depth = 0;
        double connect_points = 0;
    };

    void if_sound(const Entity& entity, void (DefinitionCheck::*check)(const Parameters&)) {
        if (const Parameters& parameters = decoder_.decode(entity); parameters.is_sound) {
            (this->*check)(parameters);
        }
    }

    void check_form_is_new(const Entity& entity) {
        reporter_.exercise(definition_repeated);
        const auto [entry, is_new] = definitions_.try_emplace(entity.form(), &entity);
        if (!is_new) {
            reporter_
                .add(definition_repeated, {file_, entity, field::form}, "form {} is also defined by D{}", entity.form(),
                     entry->second->number)
                .related(file_.value_span(*entry->second, field::form.number), "the other definition");
        }
    }

    void check_depth(const Parameters& definition) {
        reporter_.exercise(subfigure_depth);
        const std::size_t end = 4 + definition.count(3);
        double least = 0;
        for (std::size_t number = 4; number < end; ++number) {
            const Entity* part = definition.target(number);
            const auto inner = instances_.find(part);
            least = std::max(least, inner != instances_.end() ? inner->second.depth + 1 : 0);
        }
        if (definition.real(1) < least) {
            reporter_.add(Fault(subfigure_depth).repeated(Counted::places), definition.at(1),
                          "its depth is {}; expected at least {}", definition.real(1), least);
        }
        const bool is_network = definition.type() == type::network_subfigure;
        subfigures_[definition.entity] = {definition.real(1), is_network ? definition.real(end + 3) : 0};
    }

    void check_instance(const Parameters& instance) {
        const auto definition = subfigures_.find(instance.target(1));
        if (definition != subfigures_.end()) {
            instances_[instance.entity] = definition->second;
            if (instance.type() == type::network_instance) {
                expect_count(instance, 11, definition->second.connect_points, reporter_);
            }
        }
    }

    void note_reference(const Parameters& reference) {
        if (reference.form() <= 2) {
            named_files_.emplace(reference.text(1), reference.at(1));
        }
    }

    void note_file_list(const Parameters& list) {
        for (std::size_t number = 2; number < list.own; ++number) {
            listed_files_.emplace(list.text(number));
        }
    }

    const File& file_;
    Decoder decoder_;
    Reporter& reporter_;
    std::map<int, const Entity*> definitions_;
    std::map<const Entity*, Subfigure> subfigures_;
    std::map<const Entity*, Subfigure> instances_;
    std::map<std::string, Place> named_files_;
    std::set<std::string> listed_files_;
};

void check_definitions(const Context& context, Reporter& reporter) {
    DefinitionCheck check(context.file, reporter);
    for (const std::uint32_t index : context.graph.ordering().nodes) {
        if (const Entity& entity = context.file.entities[index]; entity.layout != nullptr) {
            check.visit(entity);
        }
    }
    check.check_external_files();
}

}  // namespace

const EntityTopic definition_topic{
    {"Definitions and their instances", definition_rules}, check_definition_named, check_counts, check_definitions};

}  // namespace cadconform::iges
