#include "formats/eancom/tables.hpp"

namespace cadconform::eancom::tables {
namespace {

constexpr std::string_view service_layouts = R"(
    UNB S001! S002! S003! S004! 0020! S005 0026 0029 0031 0032 0035
    UNE 0060! echo!
    UNG 0038!|0038!|0038 S006!|S006!|S006 S007!|S007!|S007 S004!|S004!|S004 0048! 0051!|0051!|0051 S008!|S008!|S008 0058
    UNH 0062! S009! 0068 S010 -|-|S016 -|-|S017 -|-|S018
    UNO 0800! S020!* S021!* S022! S302 S301 S300 0035
    UNP 0810! echo!
    UNS 0081!
    UNT 0074! echo!
    UNZ 0036! echo!

    S001 0001! 0002! -|-|0080 -|-|0133 -|-|0076
    S002 0004! 0007 0008 -|-|0042
    S003 0010! 0007 0014 -|-|0046
    S004 0017! 0019!
    S005 0022! 0025
    S006 0040! 0007
    S007 0044! 0007
    S008 0052! 0054|0054! 0057
    S009 0065! 0052! 0054|0054! 0051|0051! 0057 -|-|0110 -|-|0113
    S010 0070! 0073
    S016 0115! 0116 0118 0051
    S017 0121! 0122 0124 0051
    S018 0127! 0128 0130 0051
    S020 0813! 0802!
    S021 0805! 0809 0808 0051
    S022 0810! 0814 0070 0073
    S300 0338 0314 0336
    S301 0320 0323 0325
    S302 0300! 0303 0051 0304
)";

// `echo` is the reference in a trailer. It is held against its header's, whose length is checked.
constexpr std::string_view service_elements = R"(
    0001 a4 syntax identifier
    0002 =1,2,3,4 syntax version
    0004 an..35 sender
    0007 an..4 partner's qualifier
    0008 an..14|an..14|an..35 sender's address
    0010 an..35 recipient
    0014 an..14|an..14|an..35 recipient's address
    0017 date date
    0019 time time
    0020 an..14 reference
    0022 an..14 password
    0025 an2 password qualifier
    0026 an..14 application reference
    0029 a1 priority
    0031 d1 acknowledgement request
    0032 an..35 agreement
    0035 d1 test indicator
    0036 d..6 count
    0038 an..6 message type
    0040 an..35 sender
    0042 an..35 sender's sub-address
    0044 an..35 recipient
    0046 an..35 recipient's sub-address
    0048 an..14 reference
    0051 an..2|an..2|an..3 controlling agency
    0052 an..3 message version
    0054 an..3 message release
    0057 an..6 association code
    0058 an..14 password
    0060 d..6 count
    0062 an..14 reference
    0065 an..6 message type
    0068 an..35 access reference
    0070 d..2 transfer number
    0073 =C,F first or last transfer
    0074 d..6|d..6|d..10 count
    0076 an2 syntax release
    0080 an..6 service code list version
    0081 =D,S section
    0110 an..6 code list version
    0113 an..6 message sub-function
    0115 an..14 subset
    0116 an..3 subset version
    0118 an..3 subset release
    0121 an..14 guideline
    0122 an..3 guideline version
    0124 an..3 guideline release
    0127 an..14 scenario
    0128 an..3 scenario version
    0130 an..3 scenario release
    0133 an..3 character encoding
    0300 an..35 initiator's reference
    0303 an..35 initiator
    0304 an..35 responder's reference
    0314 an..15 event time
    0320 d..6 sequence number
    0323 a1 transfer position
    0325 a1 duplicate indicator
    0336 n4 time offset
    0338 d..8 event date
    0800 an..35 reference
    0802 an..35 object reference
    0805 an..3 object type qualifier
    0808 an..256 object type
    0809 an..256 object type code
    0810 d..18 object length
    0813 an..3 reference qualifier
    0814 d..3 number of segments before the object
    echo an..999 reference
)";

constexpr std::string_view user_layouts = R"(
    AJT 4465! 1082
    ALC 5463! C552 4471 1227 C214
    ALI 3239 9213 4183 4183 4183 4183 4183
    APR 4043 C138 C960
    BGM C002 1004|C106 1225 4343
    CAV C889!
    CCI 7059 C502 C240 -|4051
    CNT C270!
    COM C076!
    CTA 3139 C056
    CUX C504 C504 5402 6341
    DGS 8273 C205 C234 C223 8339 8364 8410 8126 C235 C236 8255 8325 8211
    DOC C002! C503 3153 1220 1218
    DTM C507!
    EQD 8053! C237 C224 8077 8249 8169
    FII 3035! C078 C088 3207
    FTX 4451! 4453 C107 C108 3453 -|-|4447
    GIN 7405! C208! C208 C208 C208 C208
    GIR 7297! C206! C206 C206 C206 C206
    GIS C529!
    HAN C524 C218
    IMD 7077 7081|7081|C272 C273 7383
    LIN 1082 1229 C212 C829 1222 7083
    LOC 3227! C517 C519 C553 5479
    MEA 6311! C502 C174 7383
    MOA C516!
    MTD 7495! 4513 3005 3009
    NAD 3035! C082 C058 C080 C059 3164 3229|3229|C819 3251 3207
    PAC 7224 C531 C202 C402 C532
    PAI C534!
    PAT 4279! C110 C112
    PCD C501! -|-|4405
    PCI 4233 C210 8275 C827
    PIA 4347! C212! C212 C212 C212 C212
    PRI C509 5213
    QTY C186!
    QVR C279 4221 C960
    RCS 7293! C550 1229 -|-|3207
    RFF C506!
    RJL C595 C596
    RNG 6167! C280
    RTE C128! -|-|4405
    SCC 4017! 4493 C329
    STG 9421! 6426 6428
    TAX 5283! C241 C533 5286 C243 5305 3446 -|-|1227
    TDT 8051! 8028 C220 C228 C040 8101 C401 C222 8281
    TOD 4055 4215 C100

    C002 1001 1131 3055 1000
    C040 3127 1131 3055 3128
    C056 3413 3412
    C058 3124! 3124 3124 3124 3124
    C059 3042! 3042 3042 3042
    C076 3148! 3155!
    C078 3194 3192 3192 6345
    C080 3036! 3036 3036 3036 3036 3045
    C082 3039! 1131 3055
    C088 3433 1131 3055 3434 1131 3055 3432 3436
    C100 4053 1131 3055 4052 4052
    C106 1004 1056 1060
    C107 4441! 1131 3055
    C108 4440! 4440 4440 4440 4440
    C110 4277! 1131 3055 4276 4276
    C112 2475! 2009 2151 2152
    C128 5419! 5420! 5284 6411
    C138 5394! 5393
    C174 6411! 6314 6162 6152 6432
    C186 6063! 6060! 6411
    C202 7065 1131 3055 7064
    C205 8351! 8078 8092
    C206 7402! 7405 4405
    C208 7402! 7402
    C210 7102! 7102 7102 7102 7102 7102 7102 7102 7102 7102
    C212 7140 7143 1131 3055
    C214 7161 1131 3055 7160 7160
    C218 7419 1131 3055 -|7418
    C220 8067 8066
    C222 8213 1131 3055 8212 8453
    C223 7106 6411
    C224 8155 1131 3055 8154
    C228 8179 8178
    C234 7124 7088
    C235 8158 8186
    C236 8246 8246 8246
    C237 8260 1131 3055 3207
    C240 7037! 1131 3055 7036 7036
    C241 5153 1131 3055 5152
    C243 5279 1131 3055 5278 5273 1131 3055
    C270 6069! 6066! 6411
    C272 7081 1131 3055
    C273 7009 1131 3055 7008 7008 3453
    C279 6064! 6063
    C280 6411! 6162 6152
    C329 2013 2015 2017
    C401 8457! 8459! 7130
    C402 7077! 7064! 7143 7064 7143
    C501 5245! 5482 5249 1131 3055
    C502 6313 6321 6155 6154
    C503 1004 1373 1366 3453 -|-|1056 -|-|1060
    C504 6347! 6345 6343 6348
    C506 1153! 1154 1156 4000 -|-|1060
    C507 2005! 2380 2379
    C509 5125! 5118 5375 5387 5284 6411
    C516 5025! 5004 6345 6343 4405
    C517 3225 1131 3055 3224
    C519 3223 1131 3055 3222
    C524 4079 1131 3055 4078
    C529 7365! 1131 3055 7187
    C531 7075 7233 7073
    C532 8395 8393
    C533 5289! 1131 3055
    C534 4439 4431 4461 1131 3055 4435
    C550 7295! 1131 3055 7294
    C552 1230 5189
    C553 3233 1131 3055 3232
    C595 1171! 1131 3055 1170
    C596 4475! 1131 3055 4474
    C819 3229 1131 3055 3228
    C827 7511! 1131 3055
    C829 5495 1082
    C889 7111 1131 3055 7110 7110
    C960 4295 1131 3055 4294
)";

constexpr std::string_view user_elements = R"(
    1000 an..35 document name
    1001 an..3 document code
    1004 an..35 document number
    1056 an..9 version
    1060 an..6 revision
    1082 n..6|an..6 line number
    1131 an..3|an..3|an..17 code list
    1153 an..3 reference qualifier
    1154 an..35|an..35|an..70 reference
    1156 an..6 referenced line
    1170 an..35 journal name
    1171 an..17 journal
    1218 n..2 number of originals
    1220 n..2 number of copies
    1222 n..2 configuration level
    1225 an..3 message function
    1227 an..3 calculation order
    1229 an..3 action code
    1230 an..35 allowance or charge number
    1366 an..35|an..35|an..70 document source
    1373 an..3 document status
    2005 an..3 date qualifier
    2009 an..3 time relation
    2013 an..3 frequency
    2015 an..3 despatch pattern
    2017 an..3 despatch timing
    2151 an..3 kind of period
    2152 n..3 number of periods
    2379 an..3 date format
    2380 an..35 date
    2475 an..3 time reference
    3005 an..3 maintenance operator
    3009 an..3 maintenance payer
    3035 an..3 party qualifier
    3036 an..35 party name
    3039 an..35 party number
    3042 an..35 street
    3045 an..3 name format
    3055 an..3 code list agency
    3124 an..35 address line
    3127 an..17 carrier number
    3128 an..35 carrier name
    3139 an..3 contact function
    3148 an..512 number or address
    3153 an..3 medium
    3155 an..3 channel
    3164 an..35 city
    3192 an..35 account holder
    3194 an..35 account number
    3207 an..3 country
    3222 an..70 first related place
    3223 an..25 code of the first related place
    3224 an..70|an..70|an..256 place
    3225 an..25 place code
    3227 an..3 place qualifier
    3228 an..35 region
    3229 an..9 region code
    3232 an..70 second related place
    3233 an..25 code of the second related place
    3239 an..3 country of origin
    3251 an..9|an..9|an..17 postcode
    3412 an..35 contact name
    3413 an..17 contact code
    3432 an..70 bank name
    3433 an..11 bank code
    3434 an..17 branch number
    3436 an..70 branch place
    3446 an..20 tax number
    3453 an..3 language
    4000 an..35 reference version
    4017 an..3 commitment level
    4043 an..3 class of trade
    4051 an..3 relevance
    4052 an..70 delivery terms
    4053 an..3 delivery terms code
    4055 an..3 function of the terms
    4078 an..70 handling instruction
    4079 an..3 handling code
    4183 an..3 special condition
    4215 an..3 freight payment
    4221 an..3 discrepancy
    4233 an..3 marking instruction
    4276 an..35 payment terms
    4277 an..17 payment terms code
    4279 an..3 payment terms qualifier
    4294 an..35 reason for change
    4295 an..3 code of the reason for change
    4343 an..3 response type
    4347 an..3 product function
    4405 an..3 status
    4431 an..3 payment guarantee
    4435 an..3 payment channel
    4439 an..3 payment condition
    4440 an..70|an..70|an..512 text
    4441 an..3|an..17 text code
    4447 an..3 text format
    4451 an..3 text subject
    4453 an..3 text function
    4461 an..3 means of payment
    4465 an..3 reason for adjustment
    4471 an..3 settlement
    4474 an..35 entry type
    4475 an..17 entry type code
    4493 an..3 delivery instruction
    4513 an..3 maintenance operation
    5004 n..18|n..18|n..35 amount
    5025 an..3 amount qualifier
    5118 n..15 price
    5125 an..3 price qualifier
    5152 an..35 tax name
    5153 an..3 tax code
    5189 an..3 allowance or charge code
    5213 an..3 sub-line price change
    5245 an..3 percentage qualifier
    5249 an..3 percentage basis
    5273 an..12 tax rate basis
    5278 an..17 tax rate
    5279 an..7 tax rate code
    5283 an..3 tax function
    5284 n..9 price basis
    5286 an..15 assessment basis
    5289 an..6 tax account
    5305 an..3 tax category
    5375 an..3 price type
    5387 an..3 price specification
    5393 an..3 multiplier qualifier
    5394 n..12 price multiplier
    5402 n..12 exchange rate
    5419 an..3 rate qualifier
    5420 n..15 rate per unit
    5463 an..3 allowance or charge qualifier
    5479 an..3 relation
    5482 n..10 percentage
    5495 an..3 sub-line indicator
    6060 n..15|n..15|an..35 quantity
    6063 an..3 quantity qualifier
    6064 n..15 quantity difference
    6066 n..18 control total
    6069 an..3 control qualifier
    6152 n..18 maximum
    6154 an..70 attribute
    6155 an..3|an..17 attribute code
    6162 n..18 minimum
    6167 an..3 range qualifier
    6311 an..3 measurement purpose
    6313 an..3 dimension
    6314 n..18|an..18 measure
    6321 an..3 significance
    6341 an..3 currency market
    6343 an..3 currency qualifier
    6345 an..3 currency
    6347 an..3 currency usage
    6348 n..4 currency rate base
    6411 an..3 unit
    6426 n..2 number of stages
    6428 n..2 stages reached
    6432 n..2 significant digits
    7008 an..35|an..35|an..256 description
    7009 an..17 description code
    7036 an..35 characteristic
    7037 an..17 characteristic code
    7059 an..3 class
    7064 an..35 package type
    7065 an..17 package type code
    7073 an..3 packaging terms
    7075 an..3 packaging level
    7077 an..3 description format
    7081 an..3 item characteristic
    7083 an..3 configuration code
    7088 an..8 flashpoint
    7102 an..35 shipping mark
    7106 n..3 shipment flashpoint
    7110 an..35 characteristic value
    7111 an..3 characteristic value code
    7124 n..4 UN number
    7130 an..17 authorisation number
    7140 an..35 article number
    7143 an..3 kind of article number
    7160 an..35 special service
    7161 an..3 special service code
    7187 an..17 process type
    7224 n..8 number of packages
    7233 an..3 packaging information
    7293 an..3 sector
    7294 an..35 requirement
    7295 an..17 requirement code
    7297 an..3 set qualifier
    7365 an..3 processing indicator
    7383 an..3 surface
    7402 an..35 identity number
    7405 an..3 identity number qualifier
    7418 an..35 hazardous material class
    7419 an..4|an..4|an..7 hazardous material code
    7495 an..3 object qualifier
    7511 an..3 marking type
    8028 an..17 journey number
    8051 an..3 transport stage
    8053 an..3 equipment qualifier
    8066 an..17 mode of transport
    8067 an..3 mode of transport code
    8077 an..3 equipment supplier
    8078 an..7 further hazard class
    8092 an..10 hazard code version
    8101 an..3 transit direction
    8126 an..10 emergency card
    8154 an..35 equipment size
    8155 an..10 equipment size code
    8158 an..4 upper placard number
    8169 an..3 full or empty indicator
    8178 an..17 means of transport
    8179 an..8 means of transport code
    8186 an..4 lower placard number
    8211 an..3 transport permission
    8212 an..35 vehicle name
    8213 an..9 vehicle number
    8246 an..4 danger label
    8249 an..3 equipment status
    8255 an..3 packing instruction
    8260 an..17 equipment number
    8273 an..3 dangerous goods regulation
    8275 an..3 contents indicator
    8281 an..3 vehicle ownership
    8325 an..3 vehicle hazard category
    8339 an..3 packing group
    8351 an..7 hazard code
    8364 an..6 emergency procedure
    8393 an..3 return load contents
    8395 an..3 return freight payer
    8410 an..4 first aid guide
    8453 an..3 vehicle nationality
    8457 an..3 reason for excess transport
    8459 an..3 party liable for excess transport
    9213 an..3 duty regime
    9421 an..3 stage qualifier
)";

}  // namespace

constexpr Definitions service_segments{service_layouts, service_elements};
constexpr Definitions user_segments{user_layouts, user_elements};

}  // namespace cadconform::eancom::tables
