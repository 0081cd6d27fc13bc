#include "tests/support/properties.hpp"

#include <array>

#include "formats/cldata/listing.hpp"
#include "formats/cldata/scanner.hpp"
#include "fuzz/properties.hpp"
#include "tests/cldata/generators.hpp"
#include "tests/support/checking.hpp"

namespace cadconform::cldata {
namespace {

using testing::check_as;
using testing::rule_ids;

constexpr std::array record_carriers{Carrier::listing, Carrier::aptos, Carrier::fortran_little_endian,
                                     Carrier::fortran_big_endian};

bool has_same_words(const Program& first, const Program& second) {
    bool same = first.size() == second.size();
    for (std::size_t index = 0; same && index < first.size(); ++index) {
        const Record left = first[index];
        const Record right = second[index];
        same = left.size() == right.size();
        for (std::size_t number = 1; same && number <= left.size(); ++number) {
            same = left[number].type() == right[number].type() && left.text(number) == right.text(number) &&
                   (left.real(number) == right.real(number) ||
                    (std::isnan(left.real(number)) && std::isnan(right.real(number))));
        }
    }
    return same;
}

/// A copy in which one word is another, or with `replacement` absent, one record is gone.
Program altered(const Program& program, std::size_t index, std::size_t number, std::optional<Word> replacement) {
    Program copy;
    for (std::size_t each = 0; each < program.size(); ++each) {
        const Record record = program[each];
        if (each == index && !replacement) {
            continue;
        }
        copy.open(record.span());
        for (std::size_t place = 1; place <= record.size(); ++place) {
            if (each == index && place == number) {
                copy.add(*replacement);
            } else if (record.has(place, WordType::text)) {
                copy.add_text(record.text(place));
            } else {
                copy.add(record[place]);
            }
        }
    }
    return copy;
}

/// A random path is valid, but need not be plausible, nor show the sense of its arcs.
std::vector<std::string> breaches_in(std::string bytes) {
    std::vector<std::string> ids = rule_ids(check_as("cldata", std::move(bytes)));
    std::erase_if(ids, [](const std::string& id) {
        return testing::rule_named(id).clause == plausibility || id == "cldata/arc-sense-unstated";
    });
    return ids;
}

std::string drawn_bytes(const Program& program) {
    return write_as(program, testing::draw_from(record_carriers)).bytes;
}

RC_GTEST_PROP(Listing, HoldsAnyRecord, ()) {
    const Program program = draw_any_program();
    RC_ASSERT(has_same_words(program, read_bytes_as_program(write_listing(program))));
}

RC_GTEST_PROP(Listing, OfAnyRecordsKeepsTheFuzzProperties, ()) {
    const std::string listing = write_listing(draw_any_program());
    RC_ASSERT(fuzz::reader_holds("cldata", listing).value_or("") == "");
    RC_ASSERT(fuzz::round_trip_holds("cldata", listing).value_or("") == "");
}

RC_GTEST_PROP(Carriers, GiveBackEveryWordOfAValidProgram, ()) {
    const Program program = draw_valid_program(Repertoire::all);
    const Carrier carrier = testing::draw_from(record_carriers);
    const Written written = write_as(program, carrier);
    const Program copy = read_bytes_as_program(written.bytes);
    RC_ASSERT(written.losses.empty());
    RC_ASSERT(copy.carrier == carrier);
    RC_ASSERT(has_same_words(program, copy));
    RC_ASSERT(breaches_in(written.bytes).empty());
}

RC_GTEST_PROP(Carriers, KeepThePathThroughAptTextOfAnyDialect, ()) {
    const Program program = draw_valid_program(Repertoire::apt);
    const std::string first = write_as(program, Carrier::apt).bytes;
    RC_ASSERT(testing::differences_between(drawn_bytes(program), first).empty());
    RC_ASSERT(breaches_in(first).empty());

    const std::string text = testing::draw_from(std::array{"$$* Pro/CLfile\n", "$$ CATIA APT VERSION 1.0\n",
                                                           "TOOL PATH/A\n", "TRNTYP/WORLD\n", "REMARK NCLCAM\n",
                                                           "OPFEATSTART/A\n", "PPRINT/APTCL-SPEC,MAKINO\n"}) +
                             first;
    const Program listed = read_bytes_as_program(write_listing(read_bytes_as_program(text)));
    RC_ASSERT(has_same_words(read_bytes_as_program(text), read_bytes_as_program(write_as(listed, Carrier::apt).bytes)));
}

RC_GTEST_PROP(PlantedFault, ALostRecordBreaksTheSequence, ()) {
    const Program program = draw_valid_program(Repertoire::all);
    const auto index = static_cast<std::size_t>(testing::draw_int(1, static_cast<int>(program.size()) - 2));
    const auto ids = rule_ids(check_as("cldata", drawn_bytes(altered(program, index, 0, std::nullopt))));
    RC_ASSERT(std::ranges::count(ids, "cldata/sequence-broken") == 1);
}

RC_GTEST_PROP(PlantedFault, AWrongRadiusIsOneFindingAndOneDifference, ()) {
    const Program program = draw_valid_program(Repertoire::apt);
    std::size_t index = 0;
    while (index < program.size() && program[index].type() != record_type::surface) {
        ++index;
    }
    RC_PRE(index < program.size());
    const Program faulty = altered(program, index, 15, Word::real(program[index].real(15) + 0.1));
    const std::string bytes = write_as(faulty, testing::draw_up_to(Carrier::fortran_big_endian)).bytes;
    RC_ASSERT(breaches_in(bytes) == std::vector<std::string>{"cldata/point-off-circle"});
    RC_ASSERT(testing::differences_between(drawn_bytes(program), bytes).size() == 1U);
}

RC_GTEST_PROP(PlantedFault, AFileCutAnywhereFails, ()) {
    const std::string bytes =
        write_as(draw_valid_program(Repertoire::apt), testing::draw_up_to(Carrier::fortran_big_endian)).bytes;
    // The last ten bytes of a listing are only the annotation and filler of its 14000 record.
    const auto size = static_cast<std::size_t>(testing::draw_int(1, static_cast<int>(bytes.size()) - 11));
    RC_ASSERT(check_as("cldata", bytes.substr(0, size)).verdict() == Verdict::fails);
}

// A blank before GOTO takes the statement past the scanner's short cut, to the grammar.
RC_GTEST_PROP(Scanner, ReadsAPlainMotionAsTheGrammarDoes, ()) {
    constexpr auto values =
        std::to_array<std::string_view>({"1", "-0", " 2.", "\t-3.25", "0.000000000000001", "1234567890123456", ".5",
                                         "+1", "1e3", "1 ", "", "-", "1.2.3"});
    std::string text = testing::draw_from(std::array{"GOTO/", "GOTO / ", "GOTO", "GOTOX/"});
    for (int count = testing::draw_int(0, 4); count > 0; --count) {
        text.append(testing::draw_from(values)).append(count > 1 ? "," : "");
    }
    const auto scanned = [](const std::string& line) {
        Statement statement;
        std::string shown = scan_statement(line, statement) ? std::string(statement.major) : "no statement";
        for (const Argument& argument : statement.arguments) {
            shown += fmt::format("|{}={}", argument.text, argument.number.value_or(-1));
        }
        return shown;
    };
    RC_ASSERT(scanned(text) == scanned(" " + text));
}

}  // namespace
}  // namespace cadconform::cldata
