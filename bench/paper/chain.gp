# Draws the chain's digits against its order, from the CSV files of qz-paper in this folder.
set datafile separator ","
set terminal svg size 900,400 font "sans-serif,13" background "white"
set output "chain.svg"
set logscale x
set xrange [2.7:1100]
set xtics (3, 10, 30, 100, 300, 1000) nomirror
set ytics nomirror
set xlabel "order of the chain"
set border 3
set grid ytics linetype 1 linecolor "#e0e0e0"

set multiplot layout 1,2 margins 0.07, 0.98, 0.28, 0.91 spacing 0.07
do for [type in "float double"] {
    set title type
    set yrange [0:type eq "float" ? 8 : 16]
    set ytics 0, 2 - (type eq "float")
    set ylabel (type eq "float" ? "correct digits of the worst eigenvalue" : "")
    if (type eq "float") { set key at screen 0.5, 0.07 center center vertical maxrows 2 } else { unset key }
    file = "chain-" . type . ".csv"
    with_lapack = system("awk -F, 'NR == 2 { print length($6) }' " . file) + 0 > 0
    plot file skip 1 using 1:5 with linespoints lw 2 lc "#009e73" pt 6 ps 1.1 title "qz, two-sided", \
        "" skip 1 using 1:4 with linespoints lw 2 lc "#0072b2" pt 7 ps 0.55 title "qz, strict (default)", \
        "" skip 1 using 1:3 with linespoints lw 2 lc "#e69f00" pt 4 ps 1.1 title "qz, elementwise", \
        for [k = 1:with_lapack] "" skip 1 using 1:6 with linespoints lw 1.5 lc "#333333" pt 5 ps 0.45 title "LAPACK xGGEV", \
        for [k = 1:with_lapack] "" skip 1 using 1:8 with linespoints lw 1.5 lc "#cc79a7" pt 9 ps 0.7 title "LAPACK xGGEVX, balanced"
}
unset multiplot
