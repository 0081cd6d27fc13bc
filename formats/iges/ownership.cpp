// The directory says which parameter records an entity has, and each record says whose it is. Where the two disagree,
// the one that fits the rest of the file is believed, so that one wrong number gives one finding.

#include <algorithm>
#include <functional>
#include <span>

#include "core/text/text.hpp"
#include "formats/iges/reading.hpp"
#include "formats/iges/syntax_rules.hpp"

namespace cadconform::iges {
namespace {

/// The numbers by which pointers name the records of a section.
class RecordNumbers {
public:
    explicit RecordNumbers(std::size_t count) : count_(count) {}

    /// Nothing unless the written numbers rise, and differ from the positions.
    static std::optional<RecordNumbers> as_written(const File& file, Section section) {
        const std::vector<Record>& records = file.records(section);
        const auto number_of = [&](const Record& record) { return integer_in(file.text(record.number())).value_or(0); };
        if (records.empty() || number_of(records.back()) <= static_cast<int>(records.size())) {
            return std::nullopt;
        }
        RecordNumbers numbers(records.size());
        std::ranges::transform(records, std::back_inserter(numbers.written_), number_of);
        const bool rises = std::ranges::adjacent_find(numbers.written_, std::greater_equal{}) == numbers.written_.end();
        return rises ? std::optional(numbers) : std::nullopt;
    }

    bool is_as_written() const { return !written_.empty(); }
    Naming naming() const { return is_as_written() ? Naming::as_written : Naming::by_position; }
    int number_at(std::size_t index) const { return is_as_written() ? written_[index] : static_cast<int>(index) + 1; }

    std::optional<std::uint32_t> index_of(int number) const {
        const auto index = static_cast<std::uint32_t>(
            is_as_written() ? std::ranges::lower_bound(written_, number) - written_.begin() : number - 1);
        return index < count_ && number_at(index) == number ? std::optional(index) : std::nullopt;
    }

private:
    std::size_t count_;
    std::vector<int> written_;
};

struct Run {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

class Assignment {
public:
    Assignment(File& file, const std::vector<Claim>& claims, Reporter& reporter)
        : file_(file),
          records_(file.records(Section::parameter)),
          claims_(claims),
          reporter_(reporter),
          numbers_(records_.size()) {
        back_pointers_.reserve(records_.size());
        for (const Record& record : records_) {
            back_pointers_.push_back(integer_in(file.text(back_pointer_span(record))).value_or(0));
        }
        file.record_owners.assign(records_.size(), File::no_entity);
    }

    Numbering run() {
        const Numbering numbering = choose_numbering();
        find_runs();
        std::vector<Entity*> disputed;
        for (Entity& entity : file_.entities) {
            const Run run = runs_[file_.index_of(entity)];
            const bool agrees = run.count > 0 && declared_first(entity) == run.first &&
                                claim_of(entity).count == static_cast<int>(run.count);
            if (agrees || !entity.is_read) {
                give(entity, run);
            } else if (entity.type() != type::null || claim_of(entity).count != 0) {
                disputed.push_back(&entity);
            }
        }
        for (Entity* entity : disputed) {
            settle(*entity);
        }
        report_unowned();
        return numbering;
    }

private:
    const Claim& claim_of(const Entity& entity) const { return claims_[file_.index_of(entity)]; }
    std::optional<std::uint32_t> declared_first(const Entity& entity) const {
        return numbers_.index_of(claim_of(entity).first);
    }
    Span back_pointer_span(const Record& record) const { return {file_.parameters_in(record).end, record.data().end}; }
    bool is_free(std::size_t index) const { return file_.record_owners[index] == File::no_entity; }

    std::size_t agreements(const RecordNumbers& directory, const RecordNumbers& parameters) const {
        return static_cast<std::size_t>(std::ranges::count_if(file_.entities, [&](const Entity& entity) {
            const auto first = parameters.index_of(claim_of(entity).first);
            return first && back_pointers_[*first] == directory.number_at(entity.record);
        }));
    }

    Numbering choose_numbering() {
        std::vector directories{RecordNumbers(file_.records(Section::directory).size())};
        std::vector parameters{numbers_};
        if (auto written = RecordNumbers::as_written(file_, Section::directory)) {
            directories.push_back(*std::move(written));
        }
        if (auto written = RecordNumbers::as_written(file_, Section::parameter)) {
            parameters.push_back(*std::move(written));
        }
        const RecordNumbers* chosen = directories.data();
        std::size_t most = 0;
        for (const RecordNumbers& directory : directories) {
            for (const RecordNumbers& candidate : parameters) {
                if (const std::size_t count = agreements(directory, candidate); count > most) {
                    most = count;
                    chosen = &directory;
                    numbers_ = candidate;
                }
            }
        }
        for (Entity& entity : file_.entities) {
            entity.number = chosen->number_at(entity.record);
        }
        return {chosen->naming(), numbers_.naming()};
    }

    /// For each entity, a run of records that point back to it: the one that it declares, or else the first.
    void find_runs() {
        runs_.resize(file_.entities.size());
        for (std::uint32_t first = 0, end = 0; first < records_.size(); first = end) {
            while (end < records_.size() && back_pointers_[end] == back_pointers_[first]) {
                ++end;
            }
            if (const Entity* owner = file_.find(back_pointers_[first])) {
                Run& run = runs_[file_.index_of(*owner)];
                run = run.count == 0 || declared_first(*owner) == first ? Run{first, end - first} : run;
            }
        }
        is_declared_first_.resize(records_.size());
        for (const Entity& entity : file_.entities) {
            if (const auto first = declared_first(entity); first && opens_list_of(entity, *first)) {
                is_declared_first_[*first] = true;
            }
        }
        // A wrong back pointer must not carry a run into the next entity's list.
        for (Run& run : runs_) {
            run.count = run.count > 0 ? room_at(run.first, run.count) : 0;
        }
    }

    bool opens_list_of(const Entity& entity, std::uint32_t index) const {
        const std::string_view text = trim(file_.text(file_.parameters_in(records_[index])));
        const auto digits = static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
        return entity.is_read && integer_in(text.substr(0, digits)) == entity.type();
    }

    /// How many free records there are from `first` to the next list, up to `limit`.
    std::uint32_t room_at(std::uint32_t first, std::size_t limit) const {
        std::uint32_t count = 0;
        while (count < limit && first + count < records_.size() && is_free(first + count) &&
               (count == 0 || !is_declared_first_[first + count])) {
            ++count;
        }
        return count;
    }

    void give(Entity& entity, Run run) {
        entity.first_parameter = run.first;
        entity.parameter_count = run.count;
        std::ranges::fill(std::span(file_.record_owners).subspan(run.first, run.count), file_.index_of(entity));
    }

    void settle(Entity& entity) {
        const Run run = runs_[file_.index_of(entity)];
        const auto first = declared_first(entity);
        const Place pointer{file_.value_span(entity, field::first_record), &entity};
        const bool has_free_run = run.count > 0 && is_free(run.first);
        const bool has_own_list = has_free_run && opens_list_of(entity, run.first);
        if (first && is_free(*first) && (run.first == *first || (!has_own_list && opens_list_of(entity, *first)))) {
            give(entity, {*first, room_at(*first, records_.size())});
            check_extent(entity);
        } else if (has_free_run) {
            give(entity, {run.first, room_at(run.first, run.count)});
            reporter_.add(Fault(syntax::parameter_pointer).repeated(Counted::places), pointer,
                          "field 2 names parameter record {}, but its parameters start at record {}",
                          claim_of(entity).first, numbers_.number_at(run.first));
        } else if (first && !is_free(*first)) {
            reporter_.add(Fault(syntax::parameter_record_shared).repeated(Counted::places), pointer,
                          "field 2 names parameter record {}, which belongs to {}", claim_of(entity).first,
                          file_.entities[file_.record_owners[*first]]);
        } else if (!file_.is_cut_short()) {
            reporter_.add(Fault(syntax::parameter_pointer).repeated(Counted::places), pointer,
                          "field 2 names parameter record {}, but no record holds its parameters",
                          claim_of(entity).first);
        }
    }

    /// For an entity that has been given all the records up to the next list.
    void check_extent(Entity& entity) {
        const auto all = file_.parameter_records(entity);
        const int declared = claim_of(entity).count;
        if (declared != static_cast<int>(all.size())) {
            if (file_.is_cut_short() && &all.back() == &records_.back()) {
                entity.parameter_count = 0;
                return;
            }
            reporter_.add(Fault(syntax::parameter_line_count).repeated(Counted::places),
                          {file_.value_span(entity, field::record_count), &entity},
                          "field 14 counts {} parameter records, but it has {}", declared, all.size());
            return;
        }
        for (std::uint32_t index = entity.first_parameter; index < entity.first_parameter + all.size(); ++index) {
            if (back_pointers_[index] != entity.number && records_[index].is_aligned) {
                const Span span = back_pointer_span(records_[index]);
                reporter_.add(Fault(syntax::parameter_owner).repeated(Counted::places), {span, &entity},
                              "its parameter record points back to {}; expected {}",
                              quote(file_.source->decode(trim(file_.text(span)))), entity.number);
            }
        }
    }

    void report_unowned() {
        // The records of an entry that could not be read may be among them.
        const bool is_certain = !file_.is_cut_short() && std::ranges::all_of(file_.entities, &Entity::is_read);
        for (std::size_t index = 0; index < records_.size(); ++index) {
            if (!is_free(index)) {
                continue;
            }
            if (is_certain && (index == 0 || !is_free(index - 1))) {
                reporter_.add(Fault(syntax::parameter_record_unowned).repeated(Counted::places),
                              records_[index].whole(), "no directory entry has parameter record {}",
                              numbers_.number_at(index));
            }
            file_.unread.push_back(records_[index].whole());
        }
    }

    File& file_;
    const std::vector<Record>& records_;
    const std::vector<Claim>& claims_;
    Reporter& reporter_;
    RecordNumbers numbers_;
    std::vector<int> back_pointers_;
    std::vector<Run> runs_;
    std::vector<bool> is_declared_first_;
};

}  // namespace

Numbering assign_records(File& file, const std::vector<Claim>& claims, Reporter& reporter) {
    if (!file.entities.empty()) {
        reporter.exercise(syntax::parameter_pointer, syntax::parameter_line_count, syntax::parameter_owner,
                          syntax::parameter_record_shared, syntax::parameter_record_unowned);
    }
    return Assignment(file, claims, reporter).run();
}

}  // namespace cadconform::iges
