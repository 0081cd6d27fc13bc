// The parameters of every entity, under the names that the standards give them.
//
// A small word sets the kind of the fields after it:
//     int real text     an integer, a real, a string
//     flag number any   0 or 1; a number written either way; any value
//     BOND:TARGETS      a pointer, with the words of Bond and the notation of Targets
//     BOND?:  BOND^:    the same, but it may be 0; the same, but its target must point back
//     BOND-:            an integer, or a negated pointer
// A field is a name in capitals, and then as needed:
//     =1                its default
//     !                 it has none, and to leave it out is an error
//     [1..3]            its values, as Ranges; another is an error. With ( ) it is a deviation, with < > a warning
// Braces hold fields that repeat:
//     {K+1 ... }        that often
//     {IP=2 ... }       once if that holds; `form` is directory field 15

#include <algorithm>

#include "formats/iges/layout.hpp"

namespace cadconform::iges {
namespace {

struct Row {
    int type_number;
    std::string_view name;
    std::string_view forms;
    std::string_view fields;
    std::optional<int> use;
    Basis basis = Basis::settled;
};

constexpr std::string_view arc_fields = "real ZT X1 Y1 X2 Y2 X3 Y3";
constexpr std::string_view conic_fields = "real A B C D E F ZT X1 Y1 X2 Y2";
constexpr std::string_view copious_fields =
    "int IP[1..3] N[0..] real {IP=1 ZT {N X Y } } {IP=2 {N X Y Z } } {IP=3 {N X Y Z I J K } }";
constexpr std::string_view line_fields = "real X1 Y1 Z1 X2 Y2 Z2";
constexpr std::string_view spline_curve_fields =
    "int CTYPE[1..6] H[0..2] NDIM[2,3] N[1..] real {N+1 T } {N AX BX CX DX AY BY CY DY AZ BZ CZ DZ } "
    "TPX0 TPX1 TPX2 TPX3 TPY0 TPY1 TPY2 TPY3 TPZ0 TPZ1 TPZ2 TPZ3";
constexpr std::string_view spline_surface_fields = "int CTYPE[1..6] PTYPE[0,1] M[1..] N[1..] real {M+1 TU } {N+1 TV } "
                                                   "{M+1 {N+1 {3 A B C D E F G H K L M2 N2 P Q R S } } }";
constexpr std::string_view matrix_fields = "real R11 R12 R13 T1 R21 R22 R23 T2 R31 R32 R33 T3";
constexpr std::string_view leader_fields = "int N[1..] real AD1 AD2 ZT XH YH {N X Y }";
constexpr std::string_view linear_dimension_fields =
    "part:212 DENOTE part:214 DEARRW1 DEARRW2 part?:106/40 DEWIT1 DEWIT2";
constexpr std::string_view pointing_group_fields = "int N[0..] {N member^:any DE }";
constexpr std::string_view plain_group_fields = "int N[0..] {N member:any DE }";
constexpr std::string_view views_visible_fields = "int N1[0..] N2[0..] {N1 mention^:410 DEV } {N2 mention:any DE }";
constexpr std::string_view single_parent_fields = "int NP[1] NC[0..] mention^:any PARENT {NC DE }";

// clang-format off
constexpr auto iges_rows = std::to_array<Row>({
    {0, "null entity", "", "", {}, Basis::open},
    {100, "circular arc", "0", arc_fields},
    {102, "composite curve", "0",
     "int N[1..] {N part:100,102,104,106/11,106/12,106/13,106/63,110,112,116,126,130,132 DE }"},
    {104, "conic arc", "0..3", conic_fields},
    {106, "copious data", "1..3,11..13,63", copious_fields},
    {106, "copious data", "20,21,31..38,40", copious_fields, use::annotation},
    {108, "plane", "-1..1", "real A B C D part?:curve PTR real X=0 Y=0 Z=0 SIZE=0"},
    {110, "line", "0", line_fields},
    {110, "line", "1,2", line_fields, use::construction},
    {112, "spline curve", "0", spline_curve_fields},
    {114, "spline surface", "0", spline_surface_fields},
    {116, "point", "0", "real X Y Z instance?:308 PTR"},
    {118, "ruled surface", "0,1", "part:curve,116 DE1 DE2 flag DIRFLG DEVFLG"},
    {120, "surface of revolution", "0", "part:110 L part:curve C real SA TA"},
    {122, "tabulated cylinder", "0", "part:curve DE real LX LY LZ"},
    {123, "direction", "0", "real X Y Z"},
    {124, "transformation matrix", "0,1,10..12", matrix_fields},
    {125, "flash", "0..4", "real X Y DIM1 DIM2 ROT part?:any DE"},
    {126, "B-spline curve", "0..5",
     "int K[0..] M[0..] flag PROP1 PROP2 PROP3 PROP4 real {K+M+2 T } {K+1 W } {K+1 X Y Z } "
     "V0! V1! XNORM YNORM ZNORM"},
    {128, "B-spline surface", "0..9",
     "int K1[0..] K2[0..] M1[0..] M2[0..] flag PROP1 PROP2 PROP3 PROP4 PROP5 real {K1+M1+2 S } {K2+M2+2 T } "
     "{K2+1 {K1+1 W } } {K2+1 {K1+1 X Y Z } } U0! U1! V0! V1!"},
    {130, "offset curve", "0",
     "part:curve DE1 int FLAG[1..3] part?:curve DE2 int NDIM[0..3] PTYPE[0..2] real D1 TD1 D2 TD2 VX VY VZ TT1 TT2"},
    {132, "connect point", "0",
     "real X Y Z part?:any PTR int TF[0..2,101..104,201..203,5001..9999] FF[0..2] text CID part?:312 PTTCID text CFN "
     "part?:312 PTTCFN int CPID FC[0..49,98,99,5001..9999] flag SF mention?:320,420 PSFI", use::position},
    {134, "node", "0", "real X Y Z mention?:124/10,124/11,124/12 NDCSP", use::position},
    {136, "finite element", "0", "int ITOP[1..38,5001..] N[1..] {N mention?:134 DE } text ETYP"},
    {138, "nodal displacement", "0",
     "int NC[0..] {NC mention:212 GP } int NN[0..] {NN int NO mention:134 NP real {NC X Y Z RX RY RZ } }"},
    {140, "offset surface", "0", "real NX NY NZ D part:surface DE"},
    {141, "boundary", "0",
     "flag TYPE int PREF[0..3] part:surface SPTR int N[1..] "
     "{N part:curve CRVPT int SENSE[1,2] K[0..] {K uv:curve PSCPT } }"},
    {142, "curve on surface", "0", "int CRTN[0..3] part:surface SPTR uv?:curve BPTR part?:curve CPTR int PREF[0..3]"},
    {143, "bounded surface", "0", "flag TYPE part:surface SPTR int N[0..] {N part:141 BDPT }", use::geometry},
    {144, "trimmed surface", "0", "part:surface PTS flag N1 int N2[0..] part?:142 PTO {N2 part:142 PTI }", use::geometry},
    {146, "nodal results", "0..34",
     "mention:212 GNOTE int SCN real TIME int NV[1..] NN[0..] {NN int NODE mention:134 NP real {NV V } }", use::other},
    {148, "element results", "0..34",
     "mention:212 GNOTE int SCN real TIME int NV[1..] RRF[0..3] NE[0..] "
     "{NE int EN mention:136 EP int ITOP NL DLF[0..4] NRL[0..] {NRL RDRL } NUMV[0..] real {NUMV V } }", use::other},
    {150, "block", "0", "real LX[+] LY[+] LZ[+] X1=0 Y1=0 Z1=0 I1=1 J1=0 K1=0 I2=0 J2=0 K2=1", use::geometry},
    {152, "wedge", "0", "real LX[+] LY[+] LZ[+] LTX[0..] X1=0 Y1=0 Z1=0 I1=1 J1=0 K1=0 I2=0 J2=0 K2=1", use::geometry},
    {154, "cylinder", "0", "real H[+] R[+] X1=0 Y1=0 Z1=0 I1=0 J1=0 K1=1", use::geometry},
    {156, "cone", "0", "real H[+] R1[+] R2=0[0..] X1=0 Y1=0 Z1=0 I1=0 J1=0 K1=1", use::geometry},
    {158, "sphere", "0", "real R[+] X1=0 Y1=0 Z1=0", use::geometry},
    {160, "torus", "0", "real R1[+] R2[+] X1=0 Y1=0 Z1=0 I1=0 J1=0 K1=1", use::geometry},
    {162, "solid of revolution", "0,1", "part:curve PTR real F=1[+] X1=0 Y1=0 Z1=0 I1=0 J1=0 K1=1", use::geometry},
    {164, "extruded solid", "0", "part:curve PTR real L[+] I1=0 J1=0 K1=1", use::geometry},
    {168, "ellipsoid", "0", "real LX[+] LY[+] LZ[+] X1=0 Y1=0 Z1=0 I1=1 J1=0 K1=0 I2=0 J2=0 K2=1", use::geometry},
    {180, "Boolean tree", "0,1", "int N[3..] {N instance-:solid ITEM[1..3] }"},
    {182, "selected component", "0", "instance:180 BTREE real SELX SELY SELZ", use::other},
    {184, "solid assembly", "0,1", "int N[1..] {N instance:solid,184 PTR } {N mention?:124 PTRM }", use::definition},
    {186, "B-rep solid", "0", "part:514/1 SHELL flag SOF int N[0..] {N part:514/1 VOID flag VOF }"},
    {190, "plane surface", "0,1", "part:116 LOCATION part:123 NORMAL {form=1 REFDIR }"},
    {192, "cylindrical surface", "0,1", "part:116 LOCATION part:123 AXIS real RADIUS[+] {form=1 part:123 REFDIR }"},
    {194, "conical surface", "0,1",
     "part:116 LOCATION part:123 AXIS real RADIUS[0..] SANGLE[+] {form=1 part:123 REFDIR }"},
    {196, "spherical surface", "0,1", "part:116 LOCATION real RADIUS[+] {form=1 part:123 AXIS REFDIR }"},
    {198, "toroidal surface", "0,1",
     "part:116 LOCATION part:123 AXIS real MAJRAD[+] MINRAD[+] {form=1 part:123 REFDIR }"},
    {202, "angular dimension", "0",
     "part:212 DENOTE part?:106/40 DEWIT1 DEWIT2 real XT YT R part:214 DEARRW1 DEARRW2", use::annotation},
    {204, "curve dimension", "0",
     "part:212 DENOTE part:curve DECURV1 part?:curve DECURV2 part:214 DEARR1 DEARR2 part?:106/40 DEWIT1 DEWIT2",
     use::annotation},
    {206, "diameter dimension", "0", "part:212 DENOTE part:214 DEARRW1 part?:214 DEARRW2 real XT YT", use::annotation},
    {208, "flag note", "0", "real XT YT ZT A part:212 DENOTE int N[0..] {N part:214 DEARRW }", use::annotation},
    {210, "label", "0", "part:212 DENOTE int N(1..) {N part:214 DEARRW }", use::annotation},
    {212, "note", "0..8,100..102,105",
     "int NS[0..] {NS int NC[0..] real WT HT mention-:310 FC=1(0..3,6,12..14,17..19,1001..1003,2001,3001) "
     "real SL=1.5707963267948966 A int M[0..2] flag VH real XS YS ZS text TEXT }", use::annotation},
    {213, "new note", "0",
     "real TXTCW TXTCH int JUSTCD[0..3] real TXTCX TXTCY TXTCZ TXTAG BASELX BASELY BASELZ NILS int NS[0..] "
     "{NS flag FIXVAR real CHRWID(+) CHRHGT(+) CSPACE LSPACE int FONT=1(1..3,6,12..14,17..19) real CHRANG(0..6.2832) "
     "text CCTEXT int NC[0..] real WT HT mention-:310 CHRSET=1(1,1001..1003,2001,3001) "
     "real SL=1.5707963267948966 A int M[0..2] flag VH real XS YS ZS text TEXT }", use::annotation},
    {214, "leader", "1..12", leader_fields, use::annotation},
    {216, "linear dimension", "0..2", linear_dimension_fields, use::annotation},
    {218, "ordinate dimension", "0", "part:212 DENOTE part:106/40,214 DEWIT", use::annotation},
    {218, "ordinate dimension", "1", "part:212 DENOTE part:106/40 DEORD part:214 DESUPP", use::annotation},
    {220, "point dimension", "0", "part:212 DENOTE part:214 DEARRW part?:100,102,106/63 DEGEOM", use::annotation},
    {222, "radius dimension", "0,1",
     "part:212 DENOTE part:214 DEARRW real XT YT {form=1 part?:214 DEARRW2 }", use::annotation},
    {228, "symbol", "0,5001..9999",
     "part?:212 DENOTE int N(1..) {N part:any DEGEOM } int L[0..] {L part:214 DEARRW }", use::annotation},
    {228, "symbol", "1..3",
     "part:212 DENOTE int N(1..) {N part:any DEGEOM } int L[0..] {L part:214 DEARRW }", use::annotation},
    {230, "hatched area", "0,1",
     "{form=0 part:100,102,104,106/63,112,126 BNDP } {form=1 part?:100,102,104,106/63,112,126 BNDP } "
     "int PATRN<0..20,22,26,28,29,32,34,36,38,40..42,46,50,60,70,72,80,82,84,86,90,92,94,110,124,134,136,140,142,152,"
     "154,156..159,172,174,178,210,220,224,226,234,236,240,244,246,252,254,256,262,264..266,268> "
     "real XT YT ZT DIST ANGLE int N[0..] {N part:100,102,104,106/63,112,126 ISLPT }", use::annotation},
    {302, "associativity definition", "5001..9999",
     "int K[1..] {K BP[1,2] OR[1,2] N[0..] {N IT[1..3] } }", use::definition},
    {304, "line font", "1", "flag M instance:308 L1 real L2 L3", use::definition},
    {304, "line font", "2", "int M[1..] real {M L } text B", use::definition},
    {306, "macro definition", "0", "", use::definition, Basis::unknown},
    {308, "subfigure", "0", "int DEPTH[0..] text NAME int N[0..] {N part:any DE }", use::definition},
    {310, "text font", "0",
     "int FC text FNAME instance-:310 SF int SCALE N[0..] {N int AC NX NY NM[0..] {NM flag PF=0 int X Y } }",
     use::definition},
    {312, "text template", "0,1",
     "real CBW CBH mention-:310 FC=1 real SL=1.5707963267948966 A int M[0..2] flag VH real XS YS ZS", use::definition},
    {314, "colour", "0", "real CC1(0..100) CC2(0..100) CC3(0..100) text CNAME", use::definition},
    {316, "units", "0", "int NP[0..] {NP text TYP VAL real SF }", use::definition},
    {320, "network subfigure", "0",
     "int DEPTH[0..] text NAME int NA[0..] {NA part:any APTR } int TF[0..2] text PRD part?:312 DPTR int NC[0..] "
     "{NC part?:132 CPTR }", use::definition},
    {322, "attribute table", "0..2",
     "text NAME int ALT[0..9999] NA[0..] {NA int AT AVDT[0..6] AVC=1[0..] {form=1 {AVC any AV } } "
     "{form=2 {AVC any AV mention?:312 AVP } } }", use::definition},
    {402, "associativity", "1,14", pointing_group_fields},
    {402, "associativity", "7,15", plain_group_fields},
    {402, "associativity", "3", views_visible_fields},
    {402, "associativity", "4",
     "int N1[0..] N2[0..] {N1 mention^:410 DEV int LF[0..5] mention?:304 DEF mention-:314 CN[0..8] int LW[0..] } "
     "{N2 mention:any DE }"},
    {402, "associativity", "5",
     "int N[0..] {N mention:410 DEV real XT YT ZT mention:214 DEARRW int LLN mention:any DE }"},
    {402, "associativity", "6", "int N0[1] N1[0..] mention:410 DEV {N1 mention:any DE }", {}, Basis::uncertain},
    {402, "associativity", "9", single_parent_fields},
    {402, "associativity", "12", "int N[0..] {N text NAME mention:any PTR }"},
    {402, "associativity", "13", "int ND[1] NG[0..] mention^:any DIMPTR {NG mention:any GEOM }"},
    {402, "associativity", "16", "int NTR[1] N[0..] mention?:124 DETR {N mention:any DE }"},
    {402, "associativity", "18,20",
     "int {form=18 NCF[2] } {form=20 NCF[1] } NF[0..] NC[0..] NJ[0..] NN[0..] NT[0..] NP[0..] TF[0..2] "
     "{form=18 FF[0..2] } {NF mention:402 SPTR } {NC mention:132 CPTR } {NJ mention:any JPTR } {NN text NAME } "
     "{NT mention:312 GPTR } {NP mention:402 CFPTR }"},
    {402, "associativity", "19",
     "int N[0..] {N mention:410 DEV real BREAK flag DISPLAY mention-:314 COLOR mention-:304 FONT int LW }"},
    {402, "associativity", "21",
     "int ND[1] NG[0..] mention:any DIMPTR int DOF[0..8] real AV {NG mention?:any GEOM int DLF[0..5] real GX GY GZ }"},
    {402, "associativity", "2,8,10,11", "", {}, Basis::unknown},
    {402, "associativity", "5001..9999", "", {}, Basis::definition},
    {404, "drawing", "0,1",
     "int N[0..] {N member:410 VPTR real XORIGIN YORIGIN {form=1 ANGLE=0 } } int M[0..] {M part:any DPTR }",
     use::annotation},
    {406, "property", "1", "int NP[0..] {NP L }"},
    {406, "property", "2", "int NP(3) EVR[0..2] ECPR[0..2] ECRR[0..2]"},
    {406, "property", "3", "int NP(2) FC text FD"},
    {406, "property", "4", "", {}, Basis::unknown},
    {406, "property", "5", "int NP(5) real WM flag CC int EF[0..2] JF[0..2] real E"},
    {406, "property", "6", "int NP(5) real DDS FDS flag PF int LNL HNL"},
    {406, "property", "7,8,15", "int NP(1) text NAME"},
    {406, "property", "9", "int NP(4) text GPN MPN VPN IPN"},
    {406, "property", "10", "int NP(6) flag LF VU LAB BL LW CO"},
    {406, "property", "11",
     "int NP PTYPE ND NI[0..] {NI TYPI[1..8] } {NI NVALI } real {NP-3-NI-NI VAL }", {}, Basis::uncertain},
    {406, "property", "12,14", "int NP[0..] {NP text NAME }"},
    {406, "property", "13", "int NP(2,3) real SZ text NM {NP=3 SP }"},
    {406, "property", "16", "int NP(2) real XS YS"},
    {406, "property", "17", "int NP(2) FLAG[1..11] text UNIT"},
    {406, "property", "18", "int NP(1) real ISPACE(0..100)"},
    {406, "property", "19", "int NP(1) LFPC"},
    {406, "property", "20,21", "int NP(1) flag STATE"},
    {406, "property", "22", "int NP(9) flag FFLAG LFLAG WFLAG real PX PY DX DY int NX NY"},
    {406, "property", "23", "int NP(2) TYPE text NAME"},
    {406, "property", "24", "int NP NLD[0..] {NLD int IL text NLID int PLN text FLN }"},
    {406, "property", "25", "int NP text ID int NV[0..] {NV L }"},
    {406, "property", "26", "int NP(3) real DDS FDS int FC[1..5,5001..9999]"},
    {406, "property", "27", "int NP text NAME int NV[0..] {NV int TYP[0..4,6] {TYP=4 mention?:any VAL } "
     "{TYP=0 any VAL } {TYP=1 int VAL } {TYP=2 real VAL } {TYP=3 text VAL } {TYP=6 flag VAL } }"},
    {406, "property", "28",
     "int NP(6) SPOS[0..4] UI[0..11,100..106] CHRSET=1[1,1001..1003] text USTRING flag FFLAG int PREC"},
    {406, "property", "29",
     "int NP(8) SFLAG[0..1] TYP[1..10] TPFLAG=2[1..4] real UTOL LTOL flag SSPFLG int FFLAG[0..2] PREC"},
    {406, "property", "30",
     "int NP(14) DT[0..2] LP[0..4] CHRSET=1 text LS flag DS real WLA=1.5707963267948966 flag TA "
     "int TL=0[0..2] TP=0[0..2] flag AH real IV int K[0..] {K SNP[1..4] NS NE }"},
    {406, "property", "31", "int NP(8) real LLX LLY LRX LRY URX URY ULX ULY"},
    {406, "property", "32", "int NP(3) text NAME ORG DATE"},
    {406, "property", "33", "int NP(2) SNUM text SID"},
    {406, "property", "34,35", "int NP ND[1..] {ND T F L }"},
    {406, "property", "36", "int NP[1,2] {NP CLOSED[0..2] }"},
    {406, "property", "5001..9999", "int NP[0..] {NP any VALUE }", {}, Basis::uncertain},
    {408, "subfigure instance", "0", "instance:308 DE real X=0 Y=0 Z=0 S=1"},
    {410, "view", "0", "int VNO real SCALE=1 part?:108 XVMINP YVMAXP XVMAXP YVMINP ZVMINP ZVMAXP", use::annotation},
    {410, "view", "1",
     "int VNO real SCALE=1 VPNX VPNY VPNZ VRPX VRPY VRPZ CPX CPY CPZ VUPX VUPY VUPZ VPD UMIN UMAX VMIN VMAX "
     "int DCI[0..3] real WMIN WMAX", use::annotation},
    {412, "rectangular array", "0",
     "instance:base DE real S=1 X Y Z int NC[1..] NR[1..] real DX DY AX int LC=0[0..] flag DDF=0 int {LC POS[1..] }"},
    {414, "circular array", "0",
     "instance:base DE int NE[1..] real X Y Z R AS AD int LC=0[0..] flag DDF=0 int {LC POS[1..] }"},
    {416, "external reference", "0,2,4", "text EXTFID EXTNAM"},
    {416, "external reference", "1,3", "text EXTNAM"},
    {418, "nodal load", "0", "int NC[0..] TYPE[1,2] mention:134 DE {NC mention:406/11 PTR }", {}, Basis::uncertain},
    {420, "network instance", "0",
     "instance:320 DE real X Y Z XS=1 YS=1 ZS=1 int TF[0..2] text PRD part?:312 DPTR int NC[0..] {NC part?:132 CPTR }"},
    {422, "attribute instance", "0,1", "", {}, Basis::definition},
    {430, "solid instance", "0,1", "instance:solid,184 PTR"},
    {502, "vertex list", "1", "int N[1..] real {N X Y Z }"},
    {504, "edge list", "1",
     "int N[1..] {N part:100,102,104,106/11,106/12,106/63,110,112,126,130 CURV "
     "part:502 SVP int SV part:502 TVP int TV }"},
    {508, "loop", "1",
     "int N[1..] {N flag TYPE {TYPE=0 part:504 EDGE } {TYPE=1 part:502 EDGE } int NDX flag OF int K[0..] "
     "{K flag ISOP uv:curve CURV } }"},
    {510, "face", "1", "part:114,118/1,120,122,128,140,190,192,194,196,198 SURF int N[1..] flag OF {N part:508 LOOP }"},
    {514, "shell", "1,2", "int N[1..] {N part:510 FACE flag OF }"},
});

/// The OST's tables 5 to 36. It demands no use flags.
constexpr auto ost_rows = std::to_array<Row>({
    {100, "", "0", arc_fields},
    {102, "", "0", "int N[1..] {N part:100,102,104,110,112,116 DE }"},
    {104, "", "0..3", conic_fields},
    {106, "", "1..3,11..13,20,21,40", copious_fields},
    {108, "", "-1..1", "real A B C D part?:100,102,104,106/11,106/12,106/13,112 PTR real X Y Z SIZE"},
    {110, "", "0", line_fields},
    {112, "", "0", spline_curve_fields},
    {114, "", "0", spline_surface_fields},
    {116, "", "0", "real X Y Z instance?:any PTR"},
    {118, "", "0", "part:100,104,110,112,116 DE1 DE2 flag DIRFLG DEVFLG"},
    {120, "", "0", "part:110 DE1 part:100,102,104,110,112 DE2 real SA TA"},
    {122, "", "0", "part:100,102,104,110,112 DE1 real LX LY LZ"},
    {124, "", "0", matrix_fields},
    {212, "", "0",
     "int NS[0..] {NS int NC[0..] real WT HT number FC[0,1] real SL=1.5707963267948966 A int M[0..2] flag VH "
     "real XT YT ZT text TEXT }"},
    {214, "", "1..10", leader_fields},
    {216, "", "0", linear_dimension_fields},
    {222, "", "0", "part:212 DEN part:214 DEP real XT YT"},
    {302, "", "5001..9999", "int K[1..] {K BP[1,2] OR[1,2] N[0..] {N IT[1,2] } }"},
    {402, "", "1", pointing_group_fields},
    {402, "", "3", views_visible_fields},
    {402, "", "7", plain_group_fields},
    {402, "", "9", single_parent_fields},
    {402, "", "5001..9999", "", {}, Basis::definition},
    {406, "", "1..9999", "", {}, Basis::open},
    {410, "", "0", "int VNO"},
});
// clang-format on

std::vector<Layout> compile_rows(std::span<const Row> rows) {
    std::vector<Layout> layouts;
    layouts.reserve(rows.size());
    for (const Row& row : rows) {
        layouts.push_back({row.type_number, Ranges(row.forms), compile(row.fields), row.use, row.basis});
    }
    return layouts;
}

std::span<const Layout> layouts_of(Dialect dialect, int type_number) {
    static const std::vector<Layout> iges_layouts = compile_rows(iges_rows);
    static const std::vector<Layout> ost_layouts = compile_rows(ost_rows);
    const std::vector<Layout>& all = dialect == Dialect::ost ? ost_layouts : iges_layouts;
    const auto found = std::ranges::equal_range(all, type_number, {}, &Layout::type_number);
    return {found.begin(), found.end()};
}

}  // namespace

const Layout* find_layout(Dialect dialect, int type_number, int form) {
    for (const Layout& layout : layouts_of(dialect, type_number)) {
        if (layout.forms.contains(form)) {
            return &layout;
        }
    }
    return nullptr;
}

std::string describe_forms(Dialect dialect, int type_number) {
    std::string forms;
    for (const Layout& layout : layouts_of(dialect, type_number)) {
        forms += (forms.empty() ? "" : ", ") + layout.forms.describe();
    }
    return forms;
}

std::string_view name_of_type(int type_number) {
    const auto row = std::ranges::find(iges_rows, type_number, &Row::type_number);
    if (row != iges_rows.end()) {
        return row->name;
    }
    if (is_macro_instance(type_number)) {
        return "macro instance";
    }
    return is_private(type_number) ? "private entity" : "entity";
}

const Program& trailing_groups() {
    static const Program program =
        compile("int NA=0[0..] {NA association:402,212,312 DE } int NP=0[0..] {NP property:406,422,322,316 DE }");
    return program;
}

const Program& printed_subordination() {
    static const Program program = compile("mention^:any PARENT int N[0..] {N mention^:any DE }");
    return program;
}

}  // namespace cadconform::iges
