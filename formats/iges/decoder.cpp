#include "formats/iges/decoder.hpp"

#include <cmath>

#include "formats/iges/syntax_rules.hpp"

namespace cadconform::iges {
namespace {

constexpr auto wanted_names =
    names<Kind>("an integer", "a real", "a number", "a string", "a value", "a pointer", "an integer or a pointer");

/// No layout has this many fields outside its lists. The bound keeps a short record from costing much work.
constexpr std::size_t most_defaults = 64;

/// Holds one entity's values against its layout, and stops at the first fault that may have shifted them.
class Walk {
public:
    Walk(Parameters& parameters, std::vector<std::int64_t>& slots, Reporter& reporter)
        : parameters_(parameters),
          values_(parameters.list.values),
          file_(*parameters.file),
          slots_(slots),
          reporter_(reporter),
          is_uncertain_(parameters.entity->layout->basis == Basis::uncertain) {}

    bool run(const Program& program) {
        if (!start(program)) {
            return false;
        }
        parameters_.own = next_;
        if (!expect_groups() || !start(trailing_groups())) {
            return false;
        }
        return next_ >= values_.size() || report_surplus();
    }

private:
    bool start(const Program& program) {
        slots_.resize(std::max(slots_.size(), program.slots));
        slots_[0] = parameters_.form();
        return walk(program.steps);
    }

    // The recursion follows the layout, not the file.
    bool walk(const std::vector<Step>& steps) {
        return std::ranges::all_of(steps,
                                   [&](const Step& step) { return step.repetition ? repeat(step) : take(step); });
    }

    bool repeat(const Step& step) {
        const Repetition& repetition = *step.repetition;
        std::int64_t count = repetition.constant;
        for (const Repetition::Term& term : repetition.terms) {
            count += term.sign * slots_[term.slot];
        }
        if (repetition.must_equal) {
            return count != *repetition.must_equal || walk(step.body);
        }
        for (std::int64_t done = 0; done < count; ++done) {
            const std::size_t before = next_;
            if (next_ >= parameters_.written) {
                return report_short_list(step, done, count);
            }
            if (!walk(step.body)) {
                return false;
            }
            if (next_ == before) {
                break;
            }
        }
        return true;
    }

    bool take(const Step& step) {
        const Field& wanted = step.field;
        if (next_ >= values_.size() && !supply_default(wanted)) {
            return false;
        }
        Value& value = values_[next_];
        value.field = &wanted;
        const bool is_plain_real = value.token == Token::real && wanted.kind == Kind::real &&
                                   wanted.allowed.is_everything() &&
                                   std::abs(value.number) <= file_.global.largest_single;
        if (!is_plain_real && !take_other(step, value)) {
            return false;
        }
        ++next_;
        return true;
    }

    bool take_other(const Step& step, Value& value) {
        const Field& wanted = step.field;
        if (value.token == Token::empty && wanted.is_vital) {
            reporter_.add(Fault(syntax::parameters_cut_off).repeated(Counted::places).for_each(parameters_.type()),
                          here(), "parameter {} ({}) is left out; without it the spline has no range", next_,
                          wanted.name);
            return false;
        }
        if (value.token == Token::empty) {
            value.number = wanted.preset.value_or(0);
        } else if (!check_kind(wanted, value)) {
            return false;
        }
        if (wanted.kind == Kind::pointer || (wanted.kind == Kind::code && value.number < 0)) {
            parameters_.pointers.push_back(next_);
            return true;
        }
        if (wanted.kind == Kind::integer) {
            slots_[step.slot] = static_cast<std::int64_t>(value.number);
        }
        check_magnitude(wanted, value);
        return wanted.allowed.contains(value.number) || report_not_allowed(wanted, value);
    }

    bool check_kind(const Field& wanted, const Value& value) {
        const bool wants_integer =
            wanted.kind == Kind::integer || wanted.kind == Kind::pointer || wanted.kind == Kind::code;
        const bool is_whole = value.number == std::trunc(value.number) && std::abs(value.number) < 1e15;
        if (wanted.kind == Kind::any) {
            return true;
        }
        if ((value.token == Token::string) != (wanted.kind == Kind::string) ||
            (wants_integer && value.token == Token::real && !is_whole)) {
            reporter_.add(graded(syntax::value_wrong_kind), here(), "parameter {} ({}) is {}; expected {}", next_,
                          wanted.name, token_names[value.token], wanted_names[wanted.kind]);
            return false;
        }
        if (value.token == (wants_integer ? Token::real : Token::integer) && wanted.kind != Kind::number) {
            reporter_.add(notation_fault(value.token), here(), "parameter {} ({}) is written as {}; expected {}", next_,
                          wanted.name, token_names[value.token], wanted_names[wanted.kind]);
        }
        return true;
    }

    void check_magnitude(const Field& wanted, const Value& value) {
        const Global& global = file_.global;
        double largest = value.is_double ? global.largest_double : global.largest_single;
        if (value.token == Token::integer && wanted.kind != Kind::real) {
            largest = global.largest_integer;
        }
        if (std::abs(value.number) > largest) {
            reporter_.add(Fault(syntax::number_out_of_range, Severity::deviation).repeated(Counted::places), here(),
                          "parameter {} ({}) is {}; the global section allows up to {}", next_, wanted.name,
                          value.number, largest);
        }
    }

    /// Says whether the walk can go on.
    bool report_not_allowed(const Field& wanted, const Value& value) {
        const bool is_grave = wanted.if_not_allowed == Severity::error;
        reporter_.add(is_grave ? graded(syntax::parameter_value)
                               : Fault(syntax::parameter_value, wanted.if_not_allowed)
                                     .repeated(Counted::places)
                                     .for_each(parameters_.type()),
                      here(), "parameter {} ({}) is {}; expected {}", next_, wanted.name, value.number,
                      wanted.allowed.describe());
        return !is_grave;
    }

    bool supply_default(const Field& wanted) {
        if (values_.size() >= parameters_.written + most_defaults) {
            reporter_.add(graded(syntax::list_cut_short), end(), "the parameters end long before their layout does");
            return false;
        }
        const bool is_excused =
            wanted.is_vital || wanted.preset || wanted.kind == Kind::string || wanted.kind == Kind::pointer;
        // A vital field, and a zero that the field does not allow, are reported as that.
        if (!is_excused && !file_.is_ost() && wanted.allowed.contains(0) && !std::exchange(is_cut_off_, true)) {
            reporter_.add(Fault(syntax::parameters_cut_off, is_uncertain_ ? Severity::warning : Severity::deviation)
                              .repeated(Counted::places)
                              .for_each(parameters_.type()),
                          end(), "the parameters end before number {} ({}), which has no default", next_, wanted.name);
        }
        values_.push_back({.span = parameters_.list.terminator});
        return true;
    }

    bool report_short_list(const Step& step, std::int64_t done, std::int64_t count) {
        const Step* first = &step;
        while (first->repetition && !first->body.empty()) {
            first = first->body.data();
        }
        const bool takes_zeros = file_.is_ost() && first->field.kind == Kind::real;
        reporter_.add(takes_zeros ? Fault(syntax::coordinates_left_out) : graded(syntax::list_cut_short), end(),
                      "the list of {} has {} of the {} items that {} promises", first->field.name, done, count,
                      step.repetition->text);
        return false;
    }

    /// A value that cannot count a trailing group is one too many.
    bool expect_groups() {
        const bool is_count = next_ >= values_.size() || values_[next_].token <= Token::integer;
        return is_count || report_surplus();
    }

    bool report_surplus() {
        const bool is_padding = std::ranges::all_of(std::span(values_).subspan(next_), [](const Value& value) {
            return value.number == 0 && value.token != Token::string;
        });
        reporter_.add(is_padding && !is_uncertain_ ? Fault(syntax::parameter_surplus, Severity::deviation)
                                                         .repeated(Counted::places)
                                                         .for_each(parameters_.type())
                                                   : graded(syntax::parameter_surplus),
                      parameters_.at(next_, values_.size() - next_), "it has {} parameters; its layout ends after {}",
                      values_.size() - 1, next_ - 1);
        return is_padding;
    }

    Fault graded(const Rule& rule) const { return is_uncertain_ ? Fault(rule, Severity::warning) : Fault(rule); }
    Place here() const { return parameters_.at(next_); }
    Place end() const { return {parameters_.list.terminator, parameters_.entity}; }

    Parameters& parameters_;
    std::vector<Value>& values_;
    const File& file_;
    std::vector<std::int64_t>& slots_;
    Reporter& reporter_;
    bool is_uncertain_;
    bool is_cut_off_ = false;
    std::size_t next_ = 1;
};

/// The layout of the instances of an associativity definition: a count for each class, then the entries of each.
std::string associativity_notation(const Parameters& definition) {
    std::string counts = "int";
    std::string entries;
    std::size_t next = 2;
    for (std::size_t group = 1; group <= definition.count(1); ++group) {
        const std::array<std::string_view, 3> items{definition.real(next) == 1 ? "mention^:any DE" : "mention:any DE",
                                                    "any VALUE", "mention-:any VALUE"};
        counts += fmt::format(" NE{}[0..]", group);
        entries += fmt::format(" {{NE{}", group);
        const std::size_t size = definition.count(next + 2);
        next += 3;
        for (const std::size_t end = next + size; next < end; ++next) {
            entries += fmt::format(" {}", items.at(definition.count(next) - 1));
        }
        entries += " }";
    }
    return counts + entries;
}

/// The layout of the instances of an attribute table: one row of values, or in form 1 a counted list of rows.
std::string attribute_notation(const Parameters& definition, int form) {
    constexpr auto kinds =
        std::to_array<std::string_view>({"any", "int", "real", "text", "mention?:any", "any", "flag"});
    std::string row = "any";
    for (std::size_t first = 4; first < definition.own; first += 3) {
        if (definition.count(first + 2) > 0) {
            row += fmt::format(" {{{} {} AV }}", definition.count(first + 2), kinds.at(definition.count(first + 1)));
        }
    }
    return form == 0 ? row : fmt::format("int NR[0..] {{NR {} }}", row);
}

}  // namespace

const Entity* Parameters::target(std::size_t number) const {
    const Entity* found = file->find(pointer(number));
    return found != nullptr && found->is_read && field(number).targets.contains(found->type(), found->form()) ? found
                                                                                                              : nullptr;
}

const Entity* definition_of(const File& file, const Entity& entity) {
    const Entity* named = file.find(field::structure.pointer_in(entity.directory));
    if (named == nullptr || !named->is_read) {
        return nullptr;
    }
    const bool fits = entity.type() == type::associativity
                          ? named->type() == type::associativity_definition && named->form() == entity.form()
                          : named->type() == type::attribute_table && named->form() == 0;
    return fits ? named : nullptr;
}

Decoder::Decoder(const File& file, Reporter* reporter)
    : file_(file),
      reporter_(reporter != nullptr ? *reporter : muted_.reporter()),
      scanner_(file, file.dialect, reporter_),
      parameters_{.file = &file} {}

const Parameters& Decoder::decode(const Entity& entity) {
    parameters_.entity = &entity;
    parameters_.pointers.clear();
    parameters_.is_sound = false;
    if (!scan(entity) || entity.layout == nullptr) {
        return parameters_;
    }
    const Program* program = entity.layout->basis <= Basis::uncertain ? &entity.layout->program : nullptr;
    if (entity.layout->basis == Basis::definition) {
        program = defined_program(entity);
    } else if (file_.is_ost() && entity.type() == type::associativity && entity.form() == 9 &&
               parameters_.written > 1 && parameters_.real(1) != 1) {
        program = &printed_subordination();
    }
    parameters_.is_sound = program != nullptr && Walk(parameters_, slots_, reporter_).run(*program);
    return parameters_;
}

bool Decoder::scan(const Entity& entity) {
    ValueList& list = parameters_.list;
    scanner_.join(&entity, list);
    // A macro's statements are no values, and a null entity may hold anything.
    if (entity.is_read && entity.type() != type::null && entity.type() != type::macro_definition &&
        file_.global.delimiters) {
        scanner_.scan(*file_.global.delimiters, list);
    }
    parameters_.written = parameters_.own = list.values.size();
    if (list.is_whole && (list.values[0].token != Token::integer || list.values[0].number != entity.type())) {
        reporter_.add(syntax::type_mismatch, parameters_.at(0), "its parameters open with {}; expected its type, {}",
                      list.values[0].token == Token::integer ? fmt::to_string(list.values[0].number)
                                                             : std::string(token_names[list.values[0].token]),
                      entity.type());
        return false;
    }
    return list.is_whole;
}

const Program* Decoder::defined_program(const Entity& entity) {
    const Entity* definition = definition_of(file_, entity);
    if (definition == nullptr) {
        return nullptr;
    }
    const auto [entry, is_new] = defined_.try_emplace({definition, entity.form()});
    if (is_new) {
        // A definition has a layout of its own, so this goes one level deep.
        Decoder inner(file_);
        if (const Parameters& given = inner.decode(*definition); given.is_sound) {
            entry->second = compile(entity.type() == type::associativity ? associativity_notation(given)
                                                                         : attribute_notation(given, entity.form()));
        }
    }
    return entry->second ? &*entry->second : nullptr;
}

}  // namespace cadconform::iges
