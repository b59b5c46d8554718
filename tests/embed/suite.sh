# shellcheck shell=sh
# Builds and runs a share of the suite with a compiler that Meson does not know. A script reads this
# file after bench/script.sh.
# shellcheck disable=SC2154 # the script sets root

support='tests/support/checks tests/support/eigenvectors tests/support/families tests/support/harness
    tests/support/main bench/common/dense bench/common/number bench/common/product
    bench/common/rectangle bench/common/residual bench/common/scratch
    bench/pencils/chain bench/pencils/family bench/pencils/tridiagonal
    bench/pencils/kronecker bench/pencils/matrix_polynomials bench/pencils/regulators
    bench/scores/digits bench/scores/distance'

# The files of a subject, in whichever stage: reorder stands for reorder.c and reorder_*.c.
files_of() {
    "$root/.ci/files" '^tests/' | sed 's|^tests/||' | grep -v '^support/' |
        grep -E "(^|/)$1(_[a-z_]+)?\.c$" && return
    echo "There is no subject $1 in tests/." >&2
    return 1
}

# compile_suite 'COMPILER' 'TYPES' 'SUBJECTS': leaves the objects of all but the library in objects/.
compile_suite() {
    compile="$1 -c -I$root -DQZ_EXTERN"
    files=$(for name in ${SUBJECTS:-$3}; do files_of "$name" || exit; done) || exit
    mkdir objects
    for file in $support; do
        $compile -O1 "$root/$file.c" -o "objects/${file##*/}.o" || exit
    done
    for type in $2; do
        for file in support/problem.c $files; do
            $compile -O0 -DTEST_TYPE="$type" "$root/tests/$file" -o "objects/${file#*/}$type.o" || exit
        done
    done
}

# Adds the counts of one run of the suite to those of this script.
run_suite() {
    "$@" >output 2>&1
    status=$?
    grep -v '^[0-9]* passed, ' output
    # shellcheck disable=SC2046 # the numbers of the last line
    set -- $(grep '^[0-9]* passed, ' output | tr -cs 0-9 ' ') 0 0 0
    passed=$((passed + $1)) failed=$((failed + $2)) skipped=$((skipped + $3))
    [ "$status" -eq 0 ] || [ "$2" -gt 0 ] || check "the run ended with status $status" false
}
