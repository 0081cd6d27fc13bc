#include "tests/support/properties.hpp"

#include <algorithm>

#include "formats/dstv/tolerances.hpp"
#include "formats/dstv/writer.hpp"
#include "formats/xnc/reader.hpp"
#include "formats/xnc/writer.hpp"
#include "tests/dstv/generators.hpp"
#include "tests/support/checking.hpp"

namespace cadconform::xnc {
namespace {

using namespace dstv;
using namespace testing;

Written to_xnc(const Part& part) {
    return write_xnc(part, Tolerances().rounding);
}

Part from_xnc(const std::string& bytes) {
    Source source("part.xml", bytes);
    Findings findings;
    return read_xnc(source, {}, findings).part;
}

/// XNC has a notch only after a vertex of AK or IK, and without bevels.
void drop_stray_notches(const BlockCode& code, std::vector<ContourPoint>& lines) {
    for (std::size_t index = 0; index < lines.size(); ++index) {
        ContourPoint& line = lines[index];
        if (!code.is_contour() || index == 0 || lines[index - 1].place.face != line.place.face ||
            !line.bevels.empty()) {
            line.notch.reset();
        }
    }
}

/// Any part that annex A has room for. The writer has no say in that.
Part draw_portable_part() {
    Part part = draw_any_part();
    part.header.quantity.value = draw_int(0, 99);
    std::size_t room_for_tolerances = 1;
    for (Block& block : part.blocks) {
        if (auto* marks = std::get_if<std::vector<Mark>>(&block.items)) {
            std::ranges::for_each(*marks, [](Mark& mark) { mark.height = std::round(mark.height); });
        } else if (auto* lines = std::get_if<std::vector<ContourPoint>>(&block.items)) {
            drop_stray_notches(block.code, *lines);
        } else if (auto* tolerances = std::get_if<std::vector<LengthTolerance>>(&block.items)) {
            tolerances->resize(std::exchange(room_for_tolerances, 0));
        } else if (block.code.kind == BlockKind::plane) {
            block.add(PlanePoint());
            std::get<std::vector<PlanePoint>>(block.items).resize(3);
        } else if (block.code.kind == BlockKind::camber && part.header.is_plate()) {
            block.items = std::monostate();
        }
    }
    return part;
}

RC_GTEST_PROP(BothForms, NcToXncToNcKeepsTheMeaning, ()) {
    const Part part = draw_portable_part();
    const Written written = to_xnc(part);
    const std::string& xnc = written.bytes;
    RC_ASSERT((written.losses.empty() ? "" : written.losses[0].text) == std::string());
    RC_LOG() << xnc;
    RC_ASSERT(differences_between(write_nc(part), xnc) == std::vector<std::string>());
    RC_ASSERT(differences_between(write_nc(part), write_nc(from_xnc(xnc))) == std::vector<std::string>());
    RC_ASSERT((from_xnc(xnc).edition == part.edition));
}

RC_GTEST_PROP(Writer, KeepsToTheAnnexWhateverThePart, ()) {
    const std::string xnc = to_xnc(draw_any_part()).bytes;
    RC_LOG() << xnc;
    std::vector<std::string> ids = rule_ids(check_as("xnc", xnc));
    std::erase_if(ids, [](const std::string& id) { return id.starts_with("dstv/"); });
    RC_ASSERT(ids == std::vector<std::string>());
}

RC_GTEST_PROP(BothForms, AValidPartHasNoFindingAndAPlantedFaultTheSameOne, ()) {
    Part part = draw_valid_part();
    RC_ASSERT(describe(check_as("xnc", to_xnc(part).bytes)).empty());
    auto& points = std::get<std::vector<ContourPoint>>(part.blocks[0].items);
    points.at(static_cast<std::size_t>(draw_int(0, 5))).place.point = {draw_real(-900, -10), draw_real(0, 900)};
    std::vector<std::string> in_nc = rule_ids(check_as("dstv", write_nc(part)));
    std::vector<std::string> in_xnc = rule_ids(check_as("xnc", to_xnc(part).bytes));
    std::ranges::sort(in_nc);
    std::ranges::sort(in_xnc);
    RC_ASSERT(!in_nc.empty());
    RC_ASSERT(in_nc == in_xnc);
}

}  // namespace
}  // namespace cadconform::xnc
