# shellcheck shell=sh disable=SC2154 # root and work come from the script that reads this file
# What the tests of packaging share. It leaves a repository in origin/, its release in $archive and
# unpacked in qz-$version/, and a user's program in consumer/.
unset DESTDIR GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE

# A repository of the files as they stand, committed or not.
mkdir origin
"$root/.ci/files" . | tar -C "$root" -cf - -T - | tar -C origin -xf -
git -C origin -c init.defaultBranch=main init -q
git -C origin add -A
git -C origin -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm All

release() {
    meson setup -Dtests=false origin/build origin && meson dist -C origin/build --no-tests --formats gztar &&
        tar -xzf origin/build/meson-dist/qz-*.tar.gz
}
check "meson dist" release
version=$(echo qz-* | sed 's/^qz-//')
archive=$work/origin/build/meson-dist/qz-$version.tar.gz

# The user's program, which also checks the version and the criteria that reached it.
mkdir consumer
cp "$root/tests/embed/user.c" consumer
cat >consumer/main.c <<END
#include "user.c"
_Static_assert(QZ_DEFLATION == DEFLATION && QZ_INFINITE == INFINITE, "the chosen criteria");
_Static_assert($(echo "$version" | awk -F. '{ print "QZ_VERSION_MAJOR == " $1, "&& QZ_VERSION_MINOR == " $2,
    "&& QZ_VERSION_PATCH == " $3 }'), "the project's version");
END

# manual TEXT: prints the manual's first block of code that holds the text, with its blanks filled in.
manual() {
    awk -v text="$1" '
        /^```/ { if (inside && index(block, text)) { printf "%s", block; exit }; inside = !inside; block = ""; next }
        { block = block $0 "\n" }' "$root/docs/embedding.md" |
        sed -e "s|<where your clone of qz is>|file://$work/origin|" -e "s|<where the archive is>|file://$archive|" \
            -e "s|<its checksum>|$(cut -d ' ' -f 1 "$archive.sha256sum")|" | grep .
}
