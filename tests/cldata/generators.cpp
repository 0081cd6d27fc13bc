#include "tests/cldata/generators.hpp"

#include <array>
#include <limits>
#include <utility>

#include "formats/cldata/carriers.hpp"
#include "formats/cldata/circle.hpp"
#include "formats/cldata/command.hpp"
#include "formats/cldata/listing.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::cldata {
namespace {

using testing::draw_bool;
using testing::draw_from;
using testing::draw_int;
using testing::draw_real;

/// Not empty, which would mean that the record is only implied.
constexpr Span somewhere{0, 1};

Point3 draw_point() {
    return {draw_real(10, 500), draw_real(-500, 500), draw_real(-500, 500)};
}

Point3 draw_direction() {
    return normalised({draw_real(-1, 1), draw_real(-1, 1), draw_real(0.1, 1)});
}

class ProgramSketch {
public:
    explicit ProgramSketch(Repertoire repertoire) : repertoire_(repertoire) {}

    Program draw() && {
        add_command(program_, "PARTNO", std::array{Argument{draw_from(std::array{"A", "Träger, 2/3", "/ $$ x"})}},
                    somewhere);
        add_reals({record_type::mode, subtype::units, draw_int(171, 174)}, {});
        add_command(program_, "SPINDL", std::array{Argument{"RPM"}, Argument{"", draw_real(1, 9000)}}, somewhere);
        add_command(program_, "FEDRAT", std::array{Argument{"", draw_real(1, 900)}, Argument{"PERMIN"}}, somewhere);
        add_motion(subtype::from, draw_point());
        for (int count = draw_int(0, 12); count > 0; --count) {
            add_anything(draw_int(0, repertoire_ == Repertoire::all ? 10 : 7));
        }
        add_motion(subtype::go_to, draw_point());
        program_.open_numbered(somewhere, {record_type::end, 0});
        return std::move(program_);
    }

private:
    void add_anything(int choice) {
        const double size = draw_real(1, 40);
        switch (choice) {
            case 0: add_motion(subtype::go_to, draw_point()); break;
            case 1: add_motion(subtype::go_delta, draw_point()); break;
            case 2: add_arc(record_type::surface); break;
            case 3: add_arc(record_type::arc); break;
            case 4:
                is_multax_ = !is_multax_;
                add_reals({record_type::mode, subtype::multax, is_multax_ ? 1 : 0}, {});
                break;
            case 5:
                add_reals({record_type::cutting, subtype::cutter}, {2 * size, 1, size - 1, 1, 0, 0, 50});
                add_reals({record_type::cutting, draw_int(4, 5)}, {0.01, 0.02, 0});
                add_reals({record_type::cutting, subtype::cut, draw_int(0, 1)}, {});
                break;
            case 6:
                add_command(program_, "CSI_SET_FLUTE_LENGTH", std::array{Argument{"", size - 1}, Argument{"'a,b'"}},
                            somewhere);
                break;
            case 7:
                add_motion(subtype::go_to, draw_point());
                add_motion(subtype::continuation, draw_point());
                break;
            case 8:
                program_.open_numbered(somewhere, {record_type::input_sequence, draw_int(1, 9999)});
                program_.add(Word::blank());
                program_.add_text("    S1");
                break;
            default: add_contour(choice == 9 ? 1 : 3, size); break;
        }
    }

    void add_values(std::initializer_list<double> values) {
        for (const double value : values) {
            program_.add_real(value);
        }
    }

    void add_reals(std::initializer_list<std::int32_t> integers, std::initializer_list<double> values) {
        program_.open_numbered(somewhere, integers);
        add_values(values);
    }

    void open_named(std::initializer_list<std::int32_t> integers) {
        program_.open_numbered(somewhere, integers);
        const bool is_named = repertoire_ == Repertoire::all && draw_bool();
        program_.add_text(is_named ? "    P1" : "      ");
        program_.add(Word::integer(is_named ? draw_int(0, 999'999) : 0));
    }

    void add_motion(std::int32_t kind, Point3 given) {
        open_named({record_type::position, kind});
        program_.add_point(given);
        if (is_multax_) {
            program_.add_point(draw_direction());
        }
        position_ = kind == subtype::go_delta ? position_ + given : given;
    }

    void add_arc(std::int32_t type) {
        const Point3 axis = draw_direction();
        const double radius = draw_real(1, 80);
        const Circle circle{position_ + normalised(cross(axis, {1, 0, 0})) * radius, axis, radius};
        const double angle = draw_real(1, 359) * (type == record_type::arc && draw_bool() ? -1 : 1);
        const Point3 end = circle.turned(position_, to_radians(angle)) + axis * draw_int(-1, 1);
        open_named({type, 2, tool_on_surface, circle_surface, type == record_type::arc ? 13 : 9});
        program_.add_point(circle.centre);
        program_.add_point(axis);
        program_.add_real(radius);
        if (type == record_type::arc) {
            add_values({angle, end.x, end.y, end.z});
            position_ = end;
        } else {
            add_motion(subtype::go_to, end);
        }
    }

    /// A bar with one round end.
    void add_contour(std::int32_t preparation, double radius) {
        open_named({record_type::contour, preparation});
        program_.add(Word::integer(3));
        add_values({50 + radius, 2 * radius, 0, 0});
        const auto add_element = [&](std::initializer_list<double> values) {
            open_named({record_type::contour, preparation + 1});
            add_values(values);
            if (preparation == 3) {
                program_.add(Word::integer(draw_int(3221, 3223)));
                add_values({0.01, 0, 1});
            }
        };
        add_element({0, 0, 0, 0, 1});
        add_element({50, 0, 1 / radius, 50, radius});
        add_element({50, 2 * radius, 0, 0, -1});
    }

    Repertoire repertoire_;
    Program program_;
    Point3 position_;
    bool is_multax_ = false;
};

}  // namespace

Program draw_valid_program(Repertoire repertoire) {
    return ProgramSketch(repertoire).draw();
}

Program draw_any_program() {
    using Limit = std::numeric_limits<double>;
    constexpr std::array integers{0,    1,    2,    4,    5,     9,     -1,    1045,     2000,
                                  3000, 5000, 6000, 9000, 15000, 16000, 20000, INT32_MIN};
    constexpr std::array reals{0.0, 1.0, -0.1, 1e22, Limit::denorm_min(), Limit::infinity(), Limit::quiet_NaN()};
    constexpr std::array texts{"", "      ", "  GOTO", "a\"b\\c\n", "Größe ", "; $$ longer"};
    Program program;
    for (int records = draw_int(1, 8); records > 0; --records) {
        program.open(somewhere);
        for (int number = 1, size = draw_int(1, 12); number <= size; ++number) {
            switch (draw_int(0, number <= 3 ? 20 : 2)) {
                case 0: program.add_real(draw_from(reals)); break;
                case 1: program.add_text(draw_from(texts)); break;
                default: program.add(Word::integer(draw_from(integers))); break;
            }
        }
    }
    return program;
}

Program read_bytes_as_program(std::string bytes) {
    Source source("input", std::move(bytes));
    Findings findings;
    return read_program(source, {}, findings);
}

Written write_as(const Program& program, Carrier carrier) {
    return write_program(program, carrier, Source("input", ""), {});
}

std::vector<std::string> records_in(std::string bytes) {
    const Program program = read_bytes_as_program(std::move(bytes));
    std::vector<std::string> records;
    for (const Record record : program) {
        records.push_back(listed_words(record, 2));
    }
    return records;
}

}  // namespace cadconform::cldata
