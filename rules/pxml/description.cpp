#include "rules/pxml/description.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/contour.hpp"

namespace cadconform::pxml {
namespace {

struct ProductKind {
    std::string_view type;
    std::string_view noun;
};

// 3.5.2
// clang-format off
constexpr auto product_kinds = std::to_array<ProductKind>({
    {"00", "floor slab"}, {"03", "prestressed slab"}, {"04", "insulating slab"}, {"05", "facade element"},
    {"06", "solid floor"}, {"07", "silo slab"}, {"08", "structural part"}, {"09", "solid wall"},
    {"10", "hollow-core slab"}, {"11", "sandwich panel"}, {"16", "brick floor"}, {"19", "brick wall"},
    {"36", "lightweight floor"}, {"39", "lightweight wall"}, {"DW", "double wall"}, {"NW", "zero wall"},
    {"TW", "thermo wall"}, {"GML", "multi-layer element"}, {"BM", "beam"}, {"CL", "column"}, {"ST", "stairs"},
    {"MD", "module"}, {"DT", "double tee"}, {"InSitu", "in-situ element"},
});
// clang-format on

/// The counts are real numbers, so that no sum of PieceCounts overflows.
struct Inventory {
    std::vector<const Item*> products;
    double bars = 0;
    double girders = 0;
    double mount_parts = 0;
    double messages = 0;

    void add(const Item& item) {
        const auto pieces = [&] {
            return static_cast<double>(std::max<std::int64_t>(item.integer("PieceCount").value_or(1), 0));
        };
        if (item.table == "Bar") {
            bars += pieces();
        } else if (item.table == "Girder") {
            girders += pieces();
        } else if (item.table == "Outline") {
            mount_parts += item.text("Type") == "mountpart" ? 1 : 0;
        } else if (item.table == "Feedback") {
            ++messages;
        } else {
            if (item.table == "Product") {
                products.push_back(&item);
            }
            for (const Item& child : item.items) {
                add(child);
            }
        }
    }
};

std::string name_of_product(const Item& product) {
    constexpr std::size_t longest_number = 32;
    const auto kind = std::ranges::find(product_kinds, product.text("ProductType"), &ProductKind::type);
    std::string_view number = product.text("ElementNo");
    if (number.empty() && !product.all("Slab").empty()) {
        number = product.all("Slab").front().text("SlabNo");
    }
    std::string_view line = take_line(number);
    const std::string_view noun = kind != product_kinds.end() ? kind->noun : "element";
    return line.empty() ? std::string(noun) : fmt::format("{} {}", noun, take_characters(line, longest_number));
}

/// Of the largest slab, since the halves of a double wall lie apart. Empty without concrete.
std::string size_of_product(const Item& product) {
    Point3 size;
    for (const Item& slab : product.all("Slab")) {
        const Box3 box = box_of_lots(slab);
        if (const Point3 own = box.high - box.low; !is_empty(box) && own.x * own.y > size.x * size.y) {
            size = own;
        }
    }
    const double total = product.number("TotalThickness");
    return size == Point3() ? ""
                            : fmt::format("{} × {} × {} mm", with_thousands(size.x), with_thousands(size.y),
                                          with_thousands(std::max(total, size.z)));
}

}  // namespace

std::string describe(const Model& model) {
    Inventory inventory;
    inventory.add(model.root);
    std::vector<std::string> parts;
    const auto count = [&](double amount, std::string_view noun) {
        if (amount > 0) {
            parts.push_back(fmt::format("{} {}{}", with_thousands(amount), noun, amount > 1 ? "s" : ""));
        }
    };
    if (inventory.products.size() == 1) {
        parts = {name_of_product(*inventory.products.front()), size_of_product(*inventory.products.front())};
        std::erase(parts, "");
    } else {
        count(static_cast<double>(inventory.products.size()), "element");
    }
    count(inventory.bars, "bar");
    count(inventory.girders, "girder");
    count(inventory.mount_parts, "mount part");
    count(inventory.messages, "feedback message");
    return parts.empty() ? "no elements" : fmt::to_string(fmt::join(parts, ", "));
}

}  // namespace cadconform::pxml
