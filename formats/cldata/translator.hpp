#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/findings/findings.hpp"
#include "formats/cldata/circle.hpp"
#include "formats/cldata/dialect.hpp"
#include "formats/cldata/model.hpp"
#include "formats/cldata/scanner.hpp"

namespace cadconform::cldata {

/// Turns APT statements into the records that they stand for in the program's dialect.
class Translator {
public:
    Translator(Program& program, DecimalMark mark, Findings& findings)
        : program_(&program), mark_(mark), findings_(&findings) {}

    /// `text` is one statement in UTF-8, without comments and continuation marks.
    void translate(std::string_view text, Span span);

    void finish();

private:
    enum class Multax : std::uint8_t { unstated, off, implied, declared };

    void translate_motion(std::int32_t kind);
    void translate_row();
    void translate_circle();
    void translate_stated_arc();
    void translate_forward();
    void translate_units();
    bool translate_setting();
    bool translate_numeric_setting();
    void translate_command();
    void translate_unscanned();

    /// Fills `values_` with the numbers that open the list, and returns how many arguments they took.
    std::size_t take_values();

    /// The same, without looking for decimal commas.
    std::size_t take_plain_values();
    bool is_blurred_by_commas() const;
    bool has_axes() const { return multax_ == Multax::implied || multax_ == Multax::declared; }
    bool gives_axes() const;

    /// How many of `values_` make one point; 0 if they make no whole points.
    std::size_t values_per_point(std::int32_t kind) const;
    void add_points(std::int32_t kind, std::size_t per_point);

    /// Takes a word such as CLOCKWISE out of the list, and returns how the circle runs about its axis.
    Turning take_turning();
    void settle_multax(bool has_axis);
    void open_circle(std::int32_t type, const Circle& circle);
    bool require_start();
    void report_decimal_comma();
    void reject_values(std::size_t taken, std::string_view expected);
    void reject(const Rule& rule, std::string_view message);
    void skip();

    Program* program_;
    DecimalMark mark_;
    Findings* findings_;

    std::string_view text_;
    Span span_;
    Statement statement_;
    std::string major_;
    std::vector<double> values_;

    std::optional<Point3> position_;
    std::optional<Point3> direction_;
    Point3 tool_axis_{0, 0, 1};
    Multax multax_ = Multax::unstated;
    bool has_moved_ = false;
    const Rule* last_rejection_ = nullptr;
};

}  // namespace cadconform::cldata
