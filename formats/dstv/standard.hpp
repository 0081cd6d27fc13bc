#pragma once

#include <string_view>

#include "core/findings/rule.hpp"

namespace cadconform::dstv {

inline constexpr Standard standard{"DSTV NC 8"};

inline constexpr std::string_view profile_7 = "dstv-7";
inline constexpr std::string_view profile_8 = "dstv-8";

/// The standard numbers no clauses, so they go by its German headings.
namespace clause {
inline constexpr Clause priority{standard, "Allgemeine Anmerkung"};
inline constexpr Clause mitres_and_contours{standard, "Zum Thema Gehrungsschnitte und Block Außenkontur"};
inline constexpr Clause foreword{standard, "Vorwort"};
inline constexpr Clause file{standard, "Schnittstellendatei"};
inline constexpr Clause units{standard, "Einheiten"};
inline constexpr Clause profiles{standard, "Profilspektrum"};
inline constexpr Clause coordinates{standard, "Das Teilekoordinatensystem"};
inline constexpr Clause header{standard, "Kopfdaten"};
inline constexpr Clause saw_length{standard, "Sägelänge"};
inline constexpr Clause mitres{standard, "Gehrungen"};
inline constexpr Clause holes{standard, "Block Lochliste"};
inline constexpr Clause process{standard, "Angaben zur Fertigungsart der Löcher"};
inline constexpr Clause scribing{standard, "Block Pulvern, Körnen"};
inline constexpr Clause marks{standard, "Block Signierungen"};
inline constexpr Clause contours{standard, "Block Außen-, Innenkontur"};
inline constexpr Clause bevels{standard, "Schweißnahtvorbereitungen (Fasen)"};
inline constexpr Clause notches{standard, "Klinkungen"};
inline constexpr Clause cuts{standard, "Block Schnitte"};
inline constexpr Clause tolerances{standard, "Block Toleranzangaben"};
inline constexpr Clause planes{standard, "Block Ebenendefinitionen"};
inline constexpr Clause bends{standard, "Block Kantungen"};
inline constexpr Clause section{standard, "Block Profil"};
inline constexpr Clause information{standard, "Block Informationen"};
}  // namespace clause

}  // namespace cadconform::dstv
