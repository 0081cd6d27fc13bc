#include <algorithm>
#include <functional>
#include <random>

#include <gtest/gtest.h>

#include "core/geometry/point.hpp"
#include "core/text/numbers.hpp"
#include "formats/pxml/reader.hpp"
#include "formats/pxml/writer.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/variants.hpp"

// Faults that exporters make, planted in the model of a sound wall at places that a seed picks.

namespace cadconform::pxml {
namespace {

class Planter {
public:
    explicit Planter(unsigned seed) : engine_(seed) {}

    std::string text() const { return write_pxml(model_.root); }

    Item& product() { return any(any(model_.root, "Order"), "Product"); }
    Item& slab() { return any(product(), "Slab"); }
    Item& outline(std::string_view type) { return any(slab(), "Outline", type); }
    Item& mesh() { return any(slab(), "Steel", "mesh"); }
    Item& bar() { return any(mesh(), "Bar"); }
    Item& region() { return any(any(mesh(), "Alloc"), "Region"); }
    Item& shape(std::size_t index) { return outline("lot").items.at(index); }

    Item& any(Item& parent, Tag table, std::string_view type = {}) {
        std::vector<Item*> matches;
        for (Item& item : parent.items) {
            if (item.table == table && (type.empty() || item.text("Type") == type)) {
                matches.push_back(&item);
            }
        }
        return *matches.at(engine_() % matches.size());
    }

    /// Further than the wall is long, either way.
    double long_way() { return (engine_() % 2 == 0 ? 1 : -1) * static_cast<double>(5000 + engine_() % 5000); }

    void set(Item& item, Tag tag, double value) {
        std::erase_if(item.fields, [&](const Field& field) { return field.tag == tag; });
        item.fields.push_back({.text = model_.arena.keep(to_decimal(value)), .tag = tag});
    }

    void scale(Item& item, Tag tag, double factor) { set(item, tag, item.number(tag) * factor); }

    void displace(Item& item) {
        const Tag axis = engine_() % 2 == 0 ? Tag("X") : Tag("Y");
        set(item, axis, item.number(axis) + long_way());
    }

    static void append_copy(Item& parent, Item child) {
        parent.items.push_back(std::move(child));
        parent.sort_items();
    }

private:
    std::mt19937 engine_;
    Settings settings_;
    Input input_{"wall", testing::example_file("wall-w1.pxml"), settings_};
    Findings findings_;
    Model model_ = read_pxml(input_, findings_);
};

struct Planting {
    std::string_view rule;
    std::function<void(Planter&)> plant;
};

void trace_twice(Planter& wall) {
    Item& contour = wall.shape(0);
    const std::vector<Item> corners(contour.items.begin(), contour.items.end());
    contour.items.insert(contour.items.end(), corners.begin(), corners.end());
}

void add_spike(Planter& wall) {
    Item& contour = wall.shape(0);
    const Item foot = contour.items.front();
    Item tip = foot;
    wall.set(tip, "X", -300);
    wall.set(tip, "Y", wall.long_way() / 100);
    contour.items.insert(contour.items.begin(), {foot, tip});
}

void cut_out_everything(Planter& wall) {
    Item cutout = wall.shape(0);
    wall.set(cutout, "Cutout", 1);
    Planter::append_copy(wall.outline("lot"), cutout);
}

std::vector<Planting> plantings() {
    return {
        {"part-outside-concrete", [](Planter& wall) { wall.displace(wall.bar()); }},
        {"part-outside-concrete", [](Planter& wall) { wall.displace(wall.mesh()); }},
        {"part-outside-concrete", [](Planter& wall) { wall.displace(wall.outline("mountpart")); }},
        {"part-outside-concrete", [](Planter& wall) { wall.scale(wall.region(), "Pitch", 10); }},
        {"part-outside-concrete", [](Planter& wall) { wall.scale(wall.mesh(), "Z", -1.5); }},
        {"part-sticks-out", [](Planter& wall) { wall.scale(wall.any(wall.bar(), "Segment"), "L", 10); }},
        {"pitch-too-small", [](Planter& wall) { wall.scale(wall.region(), "Pitch", 0.1); }},
        {"pitch-too-small", [](Planter& wall) { wall.scale(wall.region(), "Pitch", 0.001); }},
        {"pitch-too-small", [](Planter& wall) { wall.set(wall.region(), "Pitch", 0); }},
        {"mesh-without-steel", [](Planter& wall) { wall.mesh().items.clear(); }},
        {"size-implausible", [](Planter& wall) { wall.scale(wall.bar(), "Diameter", 0.001); }},
        {"size-implausible", [](Planter& wall) { wall.scale(wall.any(wall.bar(), "Segment"), "L", 0.001); }},
        {"size-implausible", [](Planter& wall) { wall.scale(wall.outline("lot"), "UnitWeight", 1000); }},
        {"angle-in-radians", [](Planter& wall) { wall.set(wall.bar(), "RotZ", pi / 2); }},
        {"weight-mismatch", [](Planter& wall) { wall.set(wall.slab(), "SlabWeight", 4'775'000); }},
        {"thickness-mismatch", [](Planter& wall) { wall.scale(wall.product(), "TotalThickness", 0.1); }},
        {"concrete-twice", [](Planter& wall) { wall.set(wall.shape(1), "Cutout", 0); }},
        {"concrete-twice", [](Planter& wall) { Planter::append_copy(wall.slab(), wall.outline("lot")); }},
        {"concrete-twice", [](Planter& wall) { Planter::append_copy(wall.product(), wall.slab()); }},
        {"slab-without-concrete", [](Planter& wall) { wall.slab().items.erase(wall.slab().items.begin()); }},
        {"lot-without-concrete", cut_out_everything},
        {"shape-retraces", trace_twice},
        {"shape-retraces", add_spike},
        {"part-twice", [](Planter& wall) { Planter::append_copy(wall.mesh(), wall.bar()); }},
        {"part-twice", [](Planter& wall) { Planter::append_copy(wall.slab(), wall.mesh()); }},
        {"part-twice", [](Planter& wall) { Planter::append_copy(wall.slab(), wall.outline("mountpart")); }},
    };
}

TEST(Planted, EachFaultEndangersThePart) {
    ASSERT_EQ(testing::describe(testing::check_as("pxml", Planter(0).text())), "");
    unsigned seed = 0;
    for (const auto& [rule, plant] : plantings()) {
        const std::string id = fmt::format("pxml/{}", rule);
        EXPECT_EQ(testing::rule_named(id).harm, Harm::endangers_part) << id;
        for (int round = 0; round < 4; ++round) {
            Planter wall(++seed);
            plant(wall);
            const FileResult result = testing::check_as("pxml", wall.text());
            EXPECT_GT(std::ranges::count(testing::rule_ids(result, Severity::warning), id), 0)
                << id << " with seed " << seed << ":\n"
                << testing::describe(result);
        }
    }
}

}  // namespace
}  // namespace cadconform::pxml
