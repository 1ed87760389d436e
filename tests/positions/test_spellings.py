"""Positions as people write them. Every expected value is worked out from the figures, or from a control point."""

import pytest

from lagesplot import InputError, format_position, parse_position
from lagesplot.coords.geodesy import distance_m

STOCKHOLM = 59.330231, 18.059196  # 59°19,814' 18°03,552'; X 6580994 Y 1628294; N 6580822 E 674032

IN_STOCKHOLM = r"""
59.330231, 18.059196
59,330231 18,059196
59,330231, 18,059196
59,330231,18,059196
59,330231; 18,059196
59.330231/18.059196
(59.330231, 18.059196)
[59.330231,18.059196]
"59.330231, 18.059196"
+59.330231 +18.059196
59.330231, 18.059196.
59.330231N 18.059196E
59,330231° N, 18,059196° Ö
59.330231 n 18.059196 o
E 18.059196 N 59.330231
18.059196E 59.330231N
Nord 59,330231 Öst 18,059196
N: 59.330231 E: 18.059196
lat=59.330231 lon=18.059196
Lat. 59.330231 Long. 18.059196
Longitud: 18,059196 Latitud: 59,330231
Latitud (N): 59.330231 Longitud (E): 18.059196
Lat/Long: 59.330231, 18.059196
lon, lat: 18.059196, 59.330231
{"lat": 59.330231, "lng": 18.059196}
{"longitude":18.059196,"latitude":59.330231}
POINT (18.059196 59.330231)
X 18.059196 Y 59.330231
GPS: 59.330231, 18.059196
WGS 84 59.330231 18.059196
SWEREF 99 59.330231 18.059196
WGS84 DD (LAT, LONG) 59.330231, 18.059196
59°19,814' N 018°03,552' E
N59º19,814´ O18º03,552´
N 59˚ 19.814′, E 18˚ 3.552′
59*19.814 18*03.552
59o19,814' N 18o03,552' E
59Â°19,814' N 18Â°03,552' E
59°19',814 N 18°03',552 E
N 59° 19. 814 E 18° 03. 552
N 59 19,814 E 18 03,552
N 59°19,814' E 18°03'33,1"
59 19.814, 18 3.552
59 19,814 18 03,552
59-19,814N 018-03,552E
59–19.814N – 018–03.552E
59-19,814N-018-03,552E
N 59°19,814' - E 18°03,552'
Psn 59-19.814 N, 018-03.552 E
59 grader 19,814 minuter nord 18 grader 3,552 minuter ost
Nord 59 gr. 19,814 min. Ost 18 gr. 3,552 min.
59°19,814' nordlig bredd och 18°03,552' östlig längd
5919.814N 01803.552E
5919,814 N 01803,552 E
N5919.814 E01803.552
5919.8140,N,01803.5520,E
59°19'48.8"N 18°3'33.1"E
59°19′48,8″N 18°03′33,1″Ö
59° 19’ 48,8” N, 18° 3’ 33,1” O
59°19´48,8´´N 18°03´33,1´´E
59°19'48.8'N 18°03'33.1'E
Lat N 59° 19′ 48,8″ Lon E 18° 3′ 33,1″
59d19m48.8s N 18d3m33.1s E
59:19:48.8 18:03:33.1
59-19-48.8N 18-03-33.1E
N 59 19 48,8 E 18 03 33,1
591948.8N 0180333.1E
La = 59º 19,814'N    Lo = 018º 03,552'E
La = 59? 19,814'N Lo = 018? 03,552'E
La=59 grader 19,814'N Lo=018 grader 03,552'E
X 6580994 Y 1628294
x6580994y1628294
X: 6580994, Y: 1628294
X=6580994;Y=1628294
X:6580994,Y:1628294
Y 1628294 X 6580994
X 1628294 Y 6580994
X 6 580 994 Y 1 628 294
X 6.580.994 Y 1.628.294
X 6580994 m, Y 1628294 m
X-koordinat: 6580994 Y-koordinat: 1628294
X (nord): 6580994 Y (öst): 1628294
X 6580994 Y 1628294 Z 12,5
6580994,1628294
6580994-1628294
6580994 / 1628294
6 580 994 1 628 294
6580994,18 1628293,886
N 6580994 O 1628294
RT 90 2,5 gon V: 6580994, 1628294
RT90 2.5 gon V 0:-15 X 6580994 Y 1628294
6580994, 1628294 (RT90)
Rikets nät 6580994 1628294
EPSG:3021 6580994 1628294
N 6580822 E 674032
N6580822, Ö674032
E 674032 N 6580822
674032 6580822
674032,6580822
N 674032 E 6580822
6580822N 674032E
6 580 822, 674 032
N 6 580 822 E 674 032
Northing 6580822 Easting 674032
Nordkoordinat 6580822 Östkoordinat 674032
X 6580822 Y 674032
SWEREF99TM N=6580822 E=674032
SWEREF 99 TM (N, E) 6580822, 674032 ± 10 m
Koordinater (SWEREF 99 TM): 6580822, 674032
SWEREF 99 18 00 N 6579458 E 153370
Sweref99 1800: 6579458, 153370
N 6579458 E 153370 SWEREF 99 18°00'
EPSG:3011 6579458 153370
EPSG:32633 674032 6580822
10I Stockholm NO 80994 28294
Kartblad 10 I Stockholm nordost 80994, 28294
10INO8099428294
10I 6f 0994 3294
33V XF 74032 80822
MGRS: 33vxf7403280822
33V 674032 6580822
UTM 33 V 674032mE 6580822mN
33N E 674032 N 6580822
WGS84 UTM zon 33V N 6580822 E 674032
GEOREF PKDQ 03552 19814
geo:59.330231,18.059196,25;u=10
geo:0,0?q=59.330231,18.059196(Centralen)
https://www.google.com/maps?q=59.330231,18.059196
https://maps.google.com/maps?ll=59.1,18.1&q=loc:59.330231+18.059196&z=15
maps.google.com/?q=Centralen@59.330231,18.059196
https://www.google.com/maps/search/?api=1&query=59.330231%2C18.059196
https://www.google.com/maps/search/59.330231,+18.059196?entry=tts
https://www.google.com/maps/dir/?api=1&destination=59.330231,18.059196
https://www.google.com/maps/dir//59.330231,18.059196/@59.1,18.1,12z
https://www.google.se/maps/place/Centralen/@59.1,18.1,12z/data=!4m6!3m5!1s0x0:0x1!8m2!3d59.330231!4d18.059196!16z
https://www.google.se/maps/place/B/@59.1,18.1,12z/data=!1m2!3d57.7!4d11.9!3m4!8m2!3d59.330231!4d18.059196
https://www.google.se/maps/place/59%C2%B019'48.8%22N+18%C2%B003'33.1%22E/@59.1,18.1,17z
https://www.google.se/maps/@59.330231,18.059196,15z
https://www.openstreetmap.org/?mlat=59.330231&mlon=18.059196#map=12/59.1/18.1
https://www.openstreetmap.org/#map=17/59.330231/18.059196&layers=C
https://www.openstreetmap.org/search?query=59.330231%2C%2018.059196#map=5/62.0/15.0
https://kartor.eniro.se/?c=59.330231,18.059196&z=14
https://kartor.eniro.se/?c=59.1,18.1&z=14&q=%2259.330231,18.059196%22;geo
https://www.hitta.se/kartan!~59.1,18.1,12z/tr!i=abc/GPS!l=59.330231:18.059196
https://minkarta.lantmateriet.se/?e=674032&n=6580822&z=12
https://minkarta.lantmateriet.se/plats/3011/v2.0/?e=153370&n=6579458&z=12
https://maps.apple.com/?ll=59.330231,18.059196&q=Markerad%20plats
https://www.bing.com/maps?cp=59.1~18.1&sp=point.59.330231_18.059196_Brand
https://geohack.toolforge.org/geohack.php?params=59_19_48.8_N_18_03_33.1_E_type:city
Jag är här: https://maps.google.com/?q=59.330231,18.059196 kom fort
Se https://maps.app.goo.gl/abc123 eller N 59.330231 E 18.059196
Brand vid 59.330231, 18.059196
Brand vid 33V XF 74032 80822
Brand vid 10I Stockholm NO 80994 28294
Larm 4711 N 59°19,814' E 18°03,552' kl 14:05, 3 personer
Olycka väg 23 N 59.330231 E 18.059196 2 bilar
Olycka E4 59.330231 N 18.059196 E
Olycka E4 59°19,814'N 18°03,552'E 2 bilar, vind S 5 m/s
Pos X 6580994 Y 1628294 3 skadade, ring 070-174 06 05
Stort larm;Prio 1;Vasagatan 12B 1102;PositionWGS84 : La = 59º 19,814'N Lo = 018º 03,552'E;RAPS 03;2026-08-21 14:05:11
6580994, 1628294 (RT90) 6580822, 674032 (SWEREF 99 TM)
Latitud (WGS84): 59.330231 Longitud (WGS84): 18.059196
φ 59.330231 λ 18.059196
+59.330231+018.059196/
📍 59.330231, 18.059196 (noggrannhet 8 m)
５９.３３０２３１, １８.０５９１９６
"59.330231","18.059196"
<trkpt lat="59.330231" lon="18.059196">
59o19.814N 18o03.552E
59°19â€²48.8â€³N 18°03â€²33.1â€³E
59 19 decimal 814 north 018 03 decimal 552 east
X-6580994 Y-1628294
6580994X 1628294Y
6580994 - 1628294
RT90 2,5 gon E 1628294 N 6580994
SWEREF 99 zon 18 00 N 6579458 E 153370
UTM 33 674032 6580822
UTM 34 332700 6580519
Brand vid E 332700 N 6580519 UTM zon 34
Brandlarm zon 34 sektion 1200 N 6580822 E 674032
33V-XF-74032-80822
Brand vid 33 V XF 74032 80822
Stockholm 10I N.O. 80994/28294
10I NO Stockholm 80994 28294
https://www.google.com/maps?q=59.330231, 18.059196
https://outlook.example/?url=https%3A%2F%2Fmaps.google.com%2F%3Fq%3D59.330231%252C18.059196&data=05
https://www.hitta.se/kartan!~59.1,18.1,14z/search!i=abc!q=Centralen!aic=59.330231:18.059196?search=Centralen
Vasagatan 12 59.330231N 18.059196E
Larm 2026-08-21 14:05 N 59.330231 E 18.059196
LKP 211405Z 5919.814N 01803.552E
Olycka 2 km norr om Slussen, N 59.330231 E 18.059196
Drunkning 50 m från land La = 59º 19,814'N Lo = 018º 03,552'E 12 m ö.h.
""".strip().splitlines()

PANELS = [
    "WGS84\n59°19'48.8\"N 18°3'33.1\"E\nWGS84 DDM\n59°19.814'N 18°3.552'E\nWGS84 decimal (lat, lon)\n"
    "59.330231, 18.059196\nRT90 (nord, öst)\n6580994, 1628294\nSWEREF99 TM (nord, öst)\n6580822, 674032",
    "Centralplan 15, 111 20 Stockholm\r\nRT90:\tX: 6580994, Y: 1628294\r\nWGS84: Lat N 59° 19′ 49″ Lon E 18° 3′ 33″\r\n"
    "Decimal: 59.3302, 18.0592\r\nSWEREF99: N: 6580822, E: 674032",
    "59.330231\n18.059196",
    "Latitud\n59.330231\nLongitud\n18.059196",
    "SWEREF 99 TM\nN\n6580822\nE\n674032",
    "\u200e59°\u00a019,814′\u202fN\u2003018°\u200903,552′\tE\ufeff",
]

REFUSED = r"""
59.330231 | two clear halves
N 59°19,814' | two clear halves
59 19,814 | neither a known notation
59.33, 18.06, 25 | two clear halves
59,33,18 | neither a known notation
59.33 - 18.06 | two clear halves
59.33N-18.06 | two clear halves
59.19.48 N 18.03.33 E | neither a known notation
14:05 14:30 | neither a known notation
2026-08-21 14:05 | neither a known notation
070-174 06 05 | neither a known notation
59 20, 18 04 | neither a known notation
Hall 12 | neither a known notation
12 man | neither a known notation
Olycka E 4 N 20 | neither a known notation
1e5 2e5 | neither a known notation
inf, nan | neither a known notation
59 18 | needs a position to be near
83 050 | two or three digits
91.5, 18.0 | up to 90
59.3, 181.0 | up to 180
59°60' N 18°00' E | under 60
59°20'60" N 18°00'00" E | under 60
59.3 N 18.0 N | same direction
Lat 59.3 Lat 18.0 | same direction
Lat 59.3 E Lon 18.0 N | contradict
-59.3 N 18.0 E | both a sign and a letter
X 62 30 Y 14 29 | RT 90 or degrees
X 62.308 Y 14.295 | RT 90 or degrees
X 2.35 Y 48.85 | which is the latitude
N 59 20 E 18 04 12 | different numbers of parts
59.330231, 1 8.059196 | different numbers of parts
59°1 9,814' N 18°03,552' E | different numbers of parts
59 57.5 N 18.06 E kom fort | different numbers of parts
570212 N 0180242 E | Six digits
5702 N 018027 E | Compact degrees are written
5772 N 01803 E | 60 minutes or more
57022 018027 | equally many digits
X 6280 Y 14295 | equally many digits
X 5280 Y 1429 | Sweden lies in
X 6280800 Y 2429500 | Sweden lies in
X 6280,5 Y 1429,5 | Sweden lies in
X 62808000 Y 14295000 | Sweden lies in
X -6280800 Y 1429500 | two plain figures
X 6280800 Y 142950 | local SWEREF 99 zone
N 7530000 E 260000 | local SWEREF 99 zone
SWEREF 99 N 6579458 E 153370 | local SWEREF 99 zone
SWEREF 99 14 00 N 6579458 E 153370 | no system called
SWEREF 99 TM 6580994 1628294 | outside SWEREF 99 TM
RT90 6580822 674032 | Sweden lies in
RT90 59°19'52" N 18°03'44" E | --from bessel
ED50 N 59°19,8' E 18°03,5' | ED50 is not a datum
4E Tingsryd SV 8029 | lie in 4E Tingsryd NO, not in SV
4E Malmö NO 8029 | Sheet 4E Tingsryd is not Malmö, which is sheet 2C
4E Tingsred NO 8029 | neither the name of sheet
4E NP 8029 | --from mgrs
2C NV 8010 1 | halves of equal length
4E 2029 | lie outside sheet 4E Tingsryd, which has 50–99 northwards
40E NO 8029 | no sheet 40E
4E NO 80 295 | halves of equal length
4E 6f 5040 | within the 5 km square
NLQA351 | halves of equal length
NLQA3565 | under 60
NLOA3515 | no square NLOA
33W VC 78902 78381 | not lie in band W
33V IC 78902 78381 | no square 33VIC
33V VC 7890 78381 | halves of equal length
33W 478903 6278381 | not lie in band W
Bäring 340° 3,2 m från X 6280 Y 1429 | 3,2 M for nautical miles
Bäring 340° 500 M från X 6280 Y 1429 | 500 m for metres
Bäring 361° 1 M från X 6280 Y 1429 | between 0 and 360
Bäring 340° 3,2 M till 57°02,2' N 18°02,7' E | also holds a bearing
Bäring 340° 3,2 från 57°02,2' N 18°02,7' E | also holds a bearing
1,500 m NO X 6280 Y 1429 | decimals or with thousands
5 mm NO X 6280 Y 1429 | --map-scale
Brand 2 km norr om N 59.33 E 18.06 | also holds a bearing
Brand 2km NO N 59.33 E 18.06 | also holds a bearing
Rök norr om N 59.33 E 18.06 | also holds a bearing
X 6280 Y 1429, R 500 | also holds a bearing
X 6280 Y 1429 55 | left over
N 59.33 E 18.06 N 57.70 | left over
Från N 59.33 E 18.06 mot N 57.70 | left over
Båt 2,5 N 49.3 E 8.0 | left over
Brand N 59.330231 E 18.05 9196 kom fort | left over
Brand N 59°19,814 E 18°03 ,552 kom fort | left over
Brand N 59 19 48 E 18 03 3 3 kom fort | left over
Brand 5 9°19,814' N 18°03,552' E | left over
Se https://maps.google.com/?q=59.330231,18.05 9196 nu | left over
https://maps.google.com/?q=5 9.330231,18.059196 | never fetched
12 N 6580822 E 674032 | left over
UTM N 6580822 E 674032 | UTM needs its zone
UTM 34W N 6580822 E 374032 | not lie in band W
Malmö 4E NO 8029 | is not Malmö
2 500 m från X 6280 Y 1429 | also holds a bearing
N 59.33 E 18.06, 300 meter söderut | also holds a bearing
N 59.33 E 18.06 radie 500 m | also holds a bearing
2 miles south of last position 5702 N 01803 E | also holds a bearing
Three miles south of 57 02 N 018 03 E | also holds a bearing
Drev öster om senaste kända position 5702 N 01803 E | also holds a bearing
Brand väster om 33V XF 74032 80822 | also holds a bearing
Brand 2 km norr om fyren (N 59.33 E 18.06) | also holds a bearing
Brand 2 km från RT90 X 6280 Y 1429 | also holds a bearing
N 59°20' E 18°3A' | left over
Larm 4711 59.330231, 18.059196 | two clear halves
Från X 6280 Y 1429 till X 6281 Y 1429 | different positions
N 59.33 E 18.06 eller 57.7089, 11.9746 | different positions
N 59.33 E 18.06 eller 57.7, 11.9 | left over
X 6280800 Y 1429500 alt NLQA3515 | different positions
X 6280800 Y 1429500 eller 6445 1362 | different positions
WGS84 59.330231, 18.059196 RT90 6581994, 1628294 | different positions
https://maps.app.goo.gl/abc123 | never fetched
https://www.google.com/maps/search/?api=1&query=111+20 | never fetched
https://www.google.com/maps/dir/59.3,18.0/57.7,11.9/@58.5,15.0,7z | a route
geo:0,0?q=Vasagatan+1 | holds no position
geo:59.3,18.0;crs=rt90 | Only WGS 84
""".strip().splitlines()


@pytest.mark.parametrize("text", IN_STOCKHOLM + PANELS)
def test_each_spelling_is_the_same_place(text):
    position = parse_position(text)
    assert distance_m(position.latlon, STOCKHOLM) < 2.5
    assert position.text == text


@pytest.mark.parametrize(("text", "cause"), [row.split(" | ") for row in REFUSED])
def test_a_refusal_quotes_the_text_and_names_the_cause(text, cause):
    with pytest.raises(InputError) as refusal:
        parse_position(text)
    assert text[:20] in str(refusal.value)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "system", "expected"),
    [
        ("-0°30' 0°30'", "dd", "-0.500000, 0.500000"),
        ("−33.9 18.4", "dd", "-33.900000, 18.400000"),
        ("33.9S 18.4V", "dd", "-33.900000, -18.400000"),
        ("40.4S 74.6", "dd", "-40.400000, 74.600000"),
        ("Fartyg 265123456, 4030 North 07430 West", "dd", "40.500000, -74.500000"),
        ("N 59 E 18", "dd", "59.000000, 18.000000"),
        ("59 19 48, 18 03 36", "dd", "59.330000, 18.060000"),
        ("57022 N 18027 E", "dm", "57°02,200' N 018°02,700' E"),
        ("5702 North 01803 East", "dm", "57°02,000' N 018°03,000' E"),
        ("5702N01803E", "distress", "5702 North 01803 East"),
        ("59.9999999, 12.9999999", "dms", "60°00'00,0\" N 013°00'00,0\" E"),
        ("59.9999999, -0.0000001", "dm", "60°00,000' N 000°00,000' E"),
        ("Tingsryd 808295", "rt90", "X 62808 Y 14295"),
        ("4E NO 80 29", "rubin", "4E 6f 0-4-"),
        ("4E 6f", "rt90", "X 6280 Y 1425"),
        ("4E Tingsryd 6f 0.4.", "sheet", "4E Tingsryd NO 8029"),
        ("N Finnskoga NO 8030", "sheet", "14C N Finnskoga NO 8030"),
        ("dals ed SV 0560", "sheet", "9B Dals-Ed SV 0560"),
        ("2C NV 8010", "rt90", "X 6180 Y 1310"),
        ("62 808 14 295", "rt90", "X 62808 Y 14295"),
        ("QA3515", "georef", "NLQA3515"),
        ("64.0005, 15.0", "utm", "33W 500000 7097070"),
        ("33WWL0000097069", "dd", "64.000492, 15.000000"),
        ("38SMB", "mgrs", "38S MB"),
        ("31NAA6602100000", "mgrs", "31N AA 66021 00000"),
        ("34S 259583 6245888", "dm", "33°54,000' S 018°24,000' E"),
        ("1 km norr om N 59 E 18", "dd", "59.008977, 18.000000"),
        ("ca 1 000 m NORTH of N 59 E 18", "dd", "59.008977, 18.000000"),
        ("1 M i bäring 000° från N 59 E 18", "dd", "59.016625, 18.000000"),
        ("Bäring 360 grader, avstånd 1,0 nm från N 59 E 18", "dd", "59.016625, 18.000000"),
    ],
)
def test_readings(text, system, expected):
    assert format_position(parse_position(text), system) == expected


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("18.06, 59.33", "write 59.330000, 18.060000"),
        ("1429500 6280800", "swapped"),
        ("X 674032 Y 6580822", "X was used for east"),
        ("N 62308 E 14295", "If it is RT 90, write X 62308 Y 14295"),
        ("2C 6168 1324", "write X 6168 Y 1324"),
        ("QA3515", "NL was assumed"),
        ("https://www.google.se/maps/@59.33,18.06,15z", "centre of the map's view"),
        ("Brand vid N 59.33 E 18.06", "not the words around it"),
    ],
)
def test_what_was_settled_is_told(text, warning):
    (told,) = parse_position(text).warnings
    assert warning in told


def test_degrees_that_look_swapped_are_taken_as_typed():
    assert parse_position("18.06, 59.33").latlon == (18.06, 59.33)


@pytest.mark.parametrize(
    "text", ["X 6280 Y 1429", "Y 1429 X 6280", "-33.9 18.4", "Position: 59.33, 18.06", "geo:59.3,18"]
)
def test_a_plain_position_has_no_warning(text):
    assert parse_position(text).warnings == ()


@pytest.mark.parametrize(
    ("text", "near", "expected"),
    [
        ("83 05", "X 6480 Y 1210", "X 6483 Y 1205"),
        ("830,050", "X 6480 Y 1210", "X 64830 Y 12050"),
        ("Y 05 X 83", "X 6480 Y 1210", "X 6483 Y 1205"),
        ("02 98", "X 6499 Y 1301", "X 6502 Y 1298"),
        ("59 18", "X 6560 Y 1620", "X 6559 Y 1618"),
    ],
)
def test_a_shortened_reference_is_the_nearest_match(text, near, expected):
    position = parse_position(text, near=near)
    assert (format_position(position, "rt90"), position.warnings) == (expected, ())


def test_a_shortened_reference_halfway_between_two_matches_is_doubted():
    assert "almost as near" in parse_position("83 05", near="X 6450 Y 1250").warnings[0]


def test_a_short_georef_follows_the_incident_abroad():
    assert format_position(parse_position("QA3515", near="60.2, 29.9"), "georef") == "PLQA3515"


def test_mgrs_without_its_zone_does_not_pass_for_georef_in_silence():
    assert "If it is MGRS" in parse_position("CL 123 456", near="59.33, 18.06").warnings[0]


def test_millimetres_follow_grid_north():
    position = parse_position("20 mm N X 7500 Y 1800", map_scale=50_000)
    assert format_position(position, "rt90") == "X 7501000 Y 1800000"


@pytest.mark.parametrize(
    ("text", "system", "expected"),
    [
        ("59 18", "dd", (59, 18)),
        ("5919.814 1803.552", "compact", STOCKHOLM),
        ("6579458 153370", "SWEREF 99 18 00", STOCKHOLM),
        ("153370 6579458", "epsg:3011", STOCKHOLM),
        ("6580822 674032", "EPSG:25833", STOCKHOLM),
        ("0 0", "EPSG:3857", (0, 0)),
    ],
)
def test_a_stated_system(text, system, expected):
    assert distance_m(parse_position(text, system=system).latlon, expected) < 2


def test_a_sheet_reference_is_mgrs_only_on_request():
    assert parse_position("2C NV 8010", system="mgrs").lat < -70


@pytest.mark.parametrize(
    ("text", "system"),
    [
        ("59.33, 18.06", "rt90"),
        ("6580994 1628294", "dd"),
        ("6580994 1628294", "mgrs"),
        ("NLQA3515", "sweref"),
        ("N 6580822 E 674032", "sheet"),
        ("N 6580822 E 674032", "utm"),
        ("SWEREF 99 TM 6580822 374032", "sweref1800"),
        ("1 2", "EPSG:99999"),
        ("1 2", "EPSG:5613"),
        ("1 2", "rt91"),
    ],
)
def test_a_text_that_contradicts_the_stated_system_is_refused(text, system):
    with pytest.raises(InputError):
        parse_position(text, system=system)


def test_an_overlong_text_is_refused():
    with pytest.raises(InputError, match="limit of 4 000 characters"):
        parse_position("N 59.3 E 18.0" + " " * 4000)
