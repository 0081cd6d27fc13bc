#pragma once

#include <string_view>

#include "core/findings/rule.hpp"

namespace cadconform::edigraph {

inline constexpr Standard standard{"EDIGRAPH 1.51"};

inline constexpr std::string_view current_version = "EDIGRAPH_V1.51";
inline constexpr std::string_view previous_version = "EDIGRAPH_V1.50";

/// The standard numbers no clauses, so they go by its German headings.
namespace clause {
inline constexpr Clause introduction{standard, "Einleitung"};
inline constexpr Clause objects{standard, "Objekte"};
inline constexpr Clause sections_and_entries{standard, "Abschnitte und Einträge"};
inline constexpr Clause global{standard, "Allgemeine Daten"};
inline constexpr Clause walls{standard, "Wände"};
inline constexpr Clause doors{standard, "Türen"};
inline constexpr Clause openings{standard, "Türen, Fenster, Nische"};
inline constexpr Clause articles{standard, "Planungsrelevante Artikel"};
inline constexpr Clause polygons{standard, "Generierartikel"};
inline constexpr Clause file{standard, "Anhang A, Dateiebene"};
inline constexpr Clause structure{standard, "Anhang A, Dateiaufbau"};
inline constexpr Clause sections{standard, "Anhang A, Abschnitte"};
inline constexpr Clause entries{standard, "Anhang A, Einträge"};
inline constexpr Clause status{standard, "Anhang A, Datenstatus"};
inline constexpr Clause types{standard, "Anhang A, Datentypen"};
inline constexpr Clause text{standard, "Anhang A, Text"};
inline constexpr Clause date{standard, "Anhang A, Tages-Datum"};
inline constexpr Clause time{standard, "Anhang A, Zeit"};
inline constexpr Clause angle{standard, "Anhang A, Winkel"};
}  // namespace clause

}  // namespace cadconform::edigraph
