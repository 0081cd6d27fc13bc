cadconform_library(
    SOURCES
        agreement.cpp
        articles.cpp
        completeness.cpp
        context.cpp
        format.cpp
        openings.cpp
        order.cpp
        placement.cpp
        polygon_entries.cpp
        polygon_shape.cpp
        room.cpp
        sizes.cpp
    USES core formats/eancom formats/edigraph
)
