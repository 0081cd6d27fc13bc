#include "formats/pxml/tables.hpp"

namespace cadconform::pxml {
namespace {
namespace overview {

constexpr Member attribute(Tag tag, Kind kind = Kind::text) {
    return {tag, kind, Markup::attribute};
}
constexpr Member text(Tag tag) {
    return {tag, Kind::text};
}
constexpr Member real(Tag tag) {
    return {tag, Kind::real};
}
constexpr Member integer(Tag tag) {
    return {tag, Kind::integer};
}
constexpr Member boolean(Tag tag) {
    return {tag, Kind::boolean};
}
constexpr Member table(Tag tag) {
    return {tag, Kind::table};
}

// Every table may have these two (3.1, 1.6).
constexpr Member global_id = attribute("GlobalID");
constexpr Member include = text("Include");

// clang-format off
constexpr std::array root_members{
    global_id, include, table("DocInfo"), table("Order"), table("Feedback"),
};
constexpr std::array doc_info_members{
    global_id, integer("MajorVersion"), integer("MinorVersion"), text("Comment"), text("ConvertConventions"), include,
    table("Mode"),
};
constexpr std::array mode_members{
    global_id, text("ID"), text("Val"), include,
};
constexpr std::array order_members{
    global_id, text("OrderNo"), text("Structure"), text("Building"), text("Storey"), text("SubStorey"),
    text("Component"), text("DrawingNo"), text("DrawingDate"), text("DrawingRevision"), text("DrawingAuthor"),
    text("ErpProjectUnit"), text("DeliveryDate"), text("GenericOrderInfo01"), text("GenericOrderInfo02"),
    text("GenericOrderInfo03"), text("GenericOrderInfo04"), text("GenericOrderInfo05"), text("GenericOrderInfo06"),
    text("GenericOrderInfo07"), text("GenericOrderInfo08"), text("GenericOrderInfo09"), text("GenericOrderInfo10"),
    text("GenericOrderInfo11"), text("GenericOrderInfo12"), text("GenericOrderInfo13"), text("GenericOrderInfo14"),
    text("GenericOrderInfo15"), text("GenericOrderInfo16"), text("GenericOrderInfo17"), text("GenericOrderInfo18"),
    text("GenericOrderInfo19"), text("GenericOrderInfo20"), text("Comment"), real("OrderArea"), text("ImportSource"),
    text("ImportSourceType"), text("ApplicationName"), text("ApplicationGUID"), text("ApplicationVersion"), include,
    table("OrderInfo"), table("Product"),
};
constexpr std::array order_info_members{
    attribute("Type"), global_id, text("Code"), include, table("OrderInfoVal"),
};
constexpr std::array order_info_val_members{
    attribute("Type"), attribute("V"), attribute("U"), attribute("Culture"), global_id, include,
};
constexpr std::array product_members{
    global_id, text("ElementNo"), text("ProductType"), real("TotalThickness"), real("DoubleWallsGap"),
    integer("PieceCount"), real("TurnWidth"), text("Comment"), real("RotationPosition"), text("StackNo"),
    text("StackID"), text("StackingSequence"), text("StackingLevel"), real("StackingX"), real("StackingY"),
    real("StackingZ"), real("StackingAngle"), real("StackingRotY"), real("StackingRotX"), real("P1X"), real("P1Y"),
    real("P1Z"), real("P2X"), real("P2Y"), real("P2Z"), real("P3X"), real("P3Y"), real("P3Z"), text("AdditionInfo"),
    text("UnloadingInfo"), text("TransportInfo"), text("ItemPosition"), include, table("ElementInfo"), table("Slab"),
};
constexpr std::array element_info_members{
    attribute("Type"), attribute("Inventory", Kind::boolean), global_id, text("Code"), text("Description"),
    text("ObjectID"), integer("PieceCount"), real("Val1"), real("Val2"), text("Unit"), text("Details"), include,
    table("ElemInfoVal"),
};
constexpr std::array elem_info_val_members{
    attribute("Type"), attribute("V"), attribute("U"), global_id, include,
};
constexpr std::array slab_members{
    global_id, text("SlabNo"), text("PartType"), text("ProductAddition"), text("ProductionWay"),
    text("NumberOfMeansOfTransport"), text("TransportSequence"), text("PileLevel"), text("TypeOfUnloading"),
    text("MeansOfTransport"), text("ExpositionClass"), real("SlabArea"), real("SlabWeight"),
    real("ProductionThickness"), real("MaxLength"), real("MaxWidth"), real("IronProjectionLeft"),
    real("IronProjectionRight"), real("IronProjectionBottom"), real("IronProjectionTop"), real("X"), real("Y"),
    real("Z"), real("RotX"), real("RotY"), real("RotZ"), real("ProdX"), real("ProdY"), real("ProdZ"), real("ProdRotX"),
    real("ProdRotY"), real("ProdRotZ"), text("OrderPosition"), text("ProductGroup"), text("SlabType"),
    text("ItemDesignation"), text("ProjectCoordinates"), real("PositionInPileX"), real("PositionInPileY"),
    real("PositionInPileZ"), real("AngleInPile"), text("GenericInfo01"), text("GenericInfo02"), text("GenericInfo03"),
    text("GenericInfo04"), text("ReforcemInfo"), include, table("Outline"), table("Steel"),
};
constexpr std::array outline_members{
    attribute("Type"), global_id, real("X"), real("Y"), real("Z"), real("RotX"), real("RotY"), real("RotZ"),
    real("Height"), text("Name"), text("GenericInfo01"), text("GenericInfo02"), text("MountingInstruction"),
    text("MountPartType"), text("MountPartArticle"), real("MountPartIronProjection"), real("MountPartDirection"),
    real("MountPartLength"), real("MountPartWidth"), text("ConcretingMode"), text("ConcreteQuality"),
    real("UnitWeight"), real("Volume"), text("Layer"), text("ObjectID"), include, table("Shape"),
};
constexpr std::array shape_members{
    global_id, boolean("Cutout"), real("RefHeight"), include, table("SVertex"),
};
constexpr std::array svertex_members{
    global_id, real("X"), real("Y"), real("Bulge"), text("LineAttribute"), text("Profile"), real("DX"), real("DY"),
    include,
};
constexpr std::array steel_members{
    attribute("Type"), global_id, real("X"), real("Y"), real("Z"), real("RotX"), real("RotY"), real("RotZ"),
    boolean("ToTurn"), boolean("StopOnTurningSide"), text("Name"), text("GenericInfo01"), text("GenericInfo02"),
    text("GenericInfo03"), text("GenericInfo04"), text("GenericInfo05"), text("GenericInfo06"), text("MeshType"),
    integer("WeldingDensity"), integer("BorderStrength"), real("ProdX"), real("ProdY"), real("ProdZ"), real("ProdRotX"),
    real("ProdRotY"), real("ProdRotZ"), text("Layer"), text("ObjectID"), include, table("Bar"), table("Girder"),
    table("Alloc"), table("SteelExt"),
};
constexpr std::array bar_members{
    global_id, text("ShapeMode"), text("ReinforcementType"), text("SteelQuality"), integer("PieceCount"),
    real("Diameter"), real("X"), real("Y"), real("Z"), real("RotZ"), text("ArticleNo"), boolean("NoAutoProd"),
    real("ExtIronWeight"), text("Bin"), text("Pos"), text("Note"), text("Machine"), text("BendingDevice"), include,
    table("Spacer"), table("WeldingPoint"), table("Segment"),
};
constexpr std::array spacer_members{
    global_id, integer("Type"), real("Position"), include,
};
constexpr std::array welding_point_members{
    global_id, real("WeldingOutput"), real("Position"), integer("WeldingPointType"), integer("WeldingPrgNo"),
    text("GroupID"), include,
};
constexpr std::array segment_members{
    attribute("Type"), global_id, real("RotX"), real("BendY"), real("L"), real("R"), include,
};
constexpr std::array girder_members{
    global_id, integer("PieceCount"), real("X"), real("Y"), real("Z"), text("GirderName"), real("Length"),
    real("AngleToX"), boolean("NoAutoProd"), real("Height"), real("TopExcess"), real("BottomExcess"), real("Weight"),
    real("TopFlangeDiameter"), real("BottomFlangeDiameter"), real("DiagonalWireDiameter"), integer("GirderType"),
    integer("MountingType"), text("ArticleNo"), text("Machine"), real("Period"), real("PeriodOffset"), real("Width"),
    include, table("AnchorBar"), table("GirderExt"), table("Section"),
};
constexpr std::array anchor_bar_members{
    global_id, integer("Type"), real("Length"), real("Position"), include,
};
constexpr std::array girder_ext_members{
    attribute("Type"), global_id, real("Position"), integer("Flags"), real("Val0"), real("Val1"), real("Val2"),
    real("Val3"), include,
};
constexpr std::array section_members{
    global_id, real("L"), real("S"), real("F"), include,
};
constexpr std::array alloc_members{
    attribute("Type"), global_id, integer("GuidingBar"), include, table("Region"),
};
constexpr std::array region_members{
    global_id, integer("IntervalCount"), real("Pitch"), boolean("IncludeBegin"), boolean("IncludeEnd"),
    integer("RefIndex"), include,
};
constexpr std::array steel_ext_members{
    attribute("Type"), global_id, text("Info"), include,
};
constexpr std::array feedback_members{
    attribute("ItemType"), global_id, text("MessageType"), text("Code"), text("InfoValue"), integer("PieceCount"),
    text("MaterialType"), text("MaterialBatch"), real("MaterialWeight"), text("ProdDate"), text("Machine"), include,
    table("Description"), table("FbVal"),
};
constexpr std::array description_members{
    attribute("Culture"), attribute("Text"), global_id, include,
};
constexpr std::array fb_val_members{
    attribute("T"), attribute("V"), global_id, include,
};

constexpr std::array all_tables{
    Table{"PXML_Document", root_members}, Table{"DocInfo", doc_info_members}, Table{"Mode", mode_members},
    Table{"Order", order_members}, Table{"OrderInfo", order_info_members},
    Table{"OrderInfoVal", order_info_val_members}, Table{"Product", product_members},
    Table{"ElementInfo", element_info_members}, Table{"ElemInfoVal", elem_info_val_members},
    Table{"Slab", slab_members}, Table{"Outline", outline_members}, Table{"Shape", shape_members},
    Table{"SVertex", svertex_members}, Table{"Steel", steel_members}, Table{"Bar", bar_members},
    Table{"Spacer", spacer_members}, Table{"WeldingPoint", welding_point_members}, Table{"Segment", segment_members},
    Table{"Girder", girder_members}, Table{"AnchorBar", anchor_bar_members}, Table{"GirderExt", girder_ext_members},
    Table{"Section", section_members}, Table{"Alloc", alloc_members}, Table{"Region", region_members},
    Table{"SteelExt", steel_ext_members}, Table{"Feedback", feedback_members},
    Table{"Description", description_members}, Table{"FbVal", fb_val_members},
};
// clang-format on

constexpr auto members_by_tag = [] {
    std::array<std::span<const Member>, tag_names.size()> index{};
    for (const Table& each : all_tables) {
        index.at(each.name.index()) = each.members;
    }
    return index;
}();

}  // namespace overview
}  // namespace

std::span<const Table> tables() {
    return overview::all_tables;
}

std::span<const Member> members_of(Tag table) {
    return overview::members_by_tag.at(table.index());
}

std::size_t rank_in(Tag table, Tag member) {
    const std::span<const Member> members = members_of(table);
    return static_cast<std::size_t>(std::ranges::find(members, member, &Member::tag) - members.begin());
}

}  // namespace cadconform::pxml
