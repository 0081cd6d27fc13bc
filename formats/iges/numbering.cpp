#include "core/text/text.hpp"
#include "formats/iges/reading.hpp"
#include "formats/iges/syntax_rules.hpp"

namespace cadconform::iges {
namespace {

/// A number in the style of the one that it replaces.
std::string numbered_like(std::string_view old, std::size_t number) {
    return old.starts_with('0') ? fmt::format("{:07}", number) : fmt::format("{:7}", number);
}

class NumberCheck {
public:
    NumberCheck(const File& file, Section section, Naming naming, Reporter& reporter)
        : file_(file), section_(section), naming_(naming), records_(file.records(section)), reporter_(reporter) {
        const auto begin = static_cast<Offset>(static_cast<std::size_t>(section) * field_columns);
        if (section != Section::terminate && !file.is_cut_short()) {
            if (const Record& last = file.records(Section::terminate).front(); last.is_aligned) {
                declaration_ = Span{last.begin + begin, last.begin + begin + Offset{field_columns}};
            }
        }
    }

    void run() {
        std::size_t first = 0;
        while (first < records_.size() && !is_misnumbered(first)) {
            ++first;
        }
        // A count that follows the wrong numbers is part of the same fault.
        const bool count_follows =
            first < records_.size() && declared() && declared() == integer_in(file_.text(records_.back().number()));
        for (std::size_t index = first; index < records_.size(); ++index) {
            if (is_misnumbered(index)) {
                report_number(index, count_follows && index == first);
            }
        }
        if (is_miscounted() && !count_follows) {
            report_count();
        }
    }

private:
    char letter() const { return section_letters[static_cast<std::size_t>(section_)]; }

    bool is_misnumbered(std::size_t index) const {
        return integer_in(file_.text(records_[index].number())) != static_cast<int>(index) + 1;
    }

    std::optional<int> declared() const {
        const std::string_view text = declaration_ ? file_.text(*declaration_) : "";
        return text.starts_with(letter()) ? integer_in(text.substr(1)) : std::nullopt;
    }

    bool is_miscounted() const { return declaration_ && declared() != static_cast<int>(records_.size()); }

    /// With a line unread, or half of a directory entry lost, the right numbers are not known.
    bool is_fixable() const {
        return naming_ == Naming::by_position && file_.unread.empty() &&
               file_.records(Section::directory).size() % 2 == 0 && records_.size() <= std::size_t{largest_pointer};
    }

    Edit recount() const {
        return {*declaration_, letter() + numbered_like(file_.text(*declaration_).substr(1), records_.size())};
    }

    void report_number(std::size_t index, bool also_recounts) {
        const Span span = records_[index].number();
        auto entry = reporter_.add(Fault(syntax::sequence_number).repeated().for_each(section_names[section_]), span,
                                   "{} record {} is numbered {}", section_names[section_], index + 1,
                                   quote(file_.source->decode(trim(file_.text(span)))));
        if (is_fixable()) {
            entry.fix(Safety::safe, [&] {
                std::vector<Edit> edits{{span, numbered_like(file_.text(span), index + 1)}};
                if (also_recounts && is_miscounted()) {
                    edits.push_back(recount());
                }
                return edits;
            });
        }
    }

    void report_count() {
        if (records_.empty() && section_ <= Section::global) {
            return;  // Reported as a missing section.
        }
        auto entry = reporter_.add(syntax::terminate_count, *declaration_,
                                   "the terminate record gives {}; the {} section has {}",
                                   quote(file_.source->decode(file_.text(*declaration_))), section_names[section_],
                                   count_of(records_.size(), "record"));
        if (!records_.empty()) {
            entry.related(records_.back().number(), "the last of them");
        }
        if (is_fixable() && is_ascii(file_.text(*declaration_))) {
            entry.fix(Safety::safe, [&] { return std::vector{recount()}; });
        }
    }

    const File& file_;
    Section section_;
    Naming naming_;
    const std::vector<Record>& records_;
    Reporter& reporter_;
    std::optional<Span> declaration_;  ///< The section's field of the terminate record.
};

}  // namespace

void check_numbers(const File& file, Numbering numbering, Reporter& reporter) {
    reporter.exercise(syntax::sequence_number);
    if (!file.is_cut_short()) {
        reporter.exercise(syntax::terminate_count);
    }
    NumberCheck(file, Section::start, Naming::by_position, reporter).run();
    NumberCheck(file, Section::global, Naming::by_position, reporter).run();
    NumberCheck(file, Section::directory, numbering.directory, reporter).run();
    NumberCheck(file, Section::parameter, numbering.parameters, reporter).run();
    NumberCheck(file, Section::terminate, Naming::by_position, reporter).run();
}

}  // namespace cadconform::iges
