# Shared by the other scripts: installing what is missing, and cross-compiling.
# shellcheck shell=bash

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
FIRMWARE_TARGET_DIR=${CARGO_TARGET_DIR:-$ROOT/target}/firmware

has() { command -v "$1" >/dev/null; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# install_package WHAT APT DNF PACMAN BREW: says so first. A dash stands for no such package.
install_package() {
    local manager packages
    if has apt-get; then manager=apt-get packages=$2
    elif has dnf; then manager=dnf packages=$3
    elif has pacman; then manager=pacman packages=$4
    elif has brew; then manager=brew packages=$5
    else packages=-
    fi
    if [ "$packages" = - ]; then
        echo "$1 is missing, and this script cannot install it here. Install it and run again." >&2
        return 1
    fi
    echo "$1 is missing. Installing $packages with $manager." >&2
    # shellcheck disable=SC2086 # There may be several packages.
    case $manager in
        apt-get)
            [ -n "${APT_UPDATED:-}" ] || as_root apt-get update -qq || true
            APT_UPDATED=1
            as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages ;;
        dnf) as_root dnf install -y $packages ;;
        pacman) as_root pacman -S --noconfirm --needed $packages ;;
        brew) brew install $packages ;;
    esac >&2
}

# need COMMAND APT DNF PACMAN BREW
need() { has "$1" || install_package "$@"; }

need_linker() { need cc "gcc libc6-dev" gcc gcc -; }

need_qemu() { need qemu-system-arm qemu-system-arm qemu-system-arm qemu-system-arm qemu; }

need_sdl() {
    need_linker
    if has brew; then export LIBRARY_PATH=${LIBRARY_PATH:+$LIBRARY_PATH:}$(brew --prefix)/lib; fi
    echo 'int main(void) { return 0; }' | cc -x c - -lSDL2 -o /dev/null 2>/dev/null ||
        install_package SDL2 libsdl2-dev SDL2-devel sdl2 sdl2
}

# has_font NAME: whether a font file's name starts so.
has_font() {
    local folders=(/usr/share/fonts /usr/local/share/fonts ~/.local/share/fonts /Library/Fonts ~/Library/Fonts)
    [ -n "$(find "${folders[@]}" -name "$1*" -print -quit 2>/dev/null)" ]
}

need_fonts() {
    has_font NotoSansHebrew || install_package "Noto Sans" fonts-noto-core \
        "$(echo google-noto-sans-{hebrew,arabic,thai,devanagari}-fonts)" noto-fonts \
        "$(echo font-noto-sans-{hebrew,arabic,thai,devanagari})"
    # It has Chinese, Japanese and Korean, in a small fraction of the bytes of Noto's.
    has_font wqy-microhei || install_package "WenQuanYi Micro Hei" fonts-wqy-microhei \
        wqy-microhei-fonts wqy-microhei font-wenquanyi-micro-hei
}

need_tesseract() {
    need tesseract tesseract-ocr tesseract tesseract tesseract
    local language
    for language in ell rus heb ara jpn; do
        [[ $(tesseract --list-langs 2>&1) == *$'\n'$language* ]] || install_package "Tesseract's $language" \
            "tesseract-ocr-$language" "tesseract-langpack-$language" "tesseract-data-$language" tesseract-lang
    done
}

# Sets SHELFINK to the command, and builds it unless SHELFINK names one already.
need_shelfink() {
    [ -z "${SHELFINK:-}" ] || return 0
    cargo build --manifest-path "$ROOT/Cargo.toml" --locked --bin shelfink
    SHELFINK=${CARGO_TARGET_DIR:-$ROOT/target}/debug/shelfink
}

# Sets RP2040JS to a copy of scripts/rp2040 with its packages, which so stay out of the repository.
need_rp2040js() {
    need node nodejs nodejs nodejs node
    need npm npm npm npm node
    RP2040JS=$FIRMWARE_TARGET_DIR/rp2040js
    mkdir -p "$RP2040JS"
    cp "$ROOT"/scripts/rp2040/*.{json,mjs} "$RP2040JS"
    (cd "$RP2040JS" && npm ci --ignore-scripts --no-audit --no-fund --silent)
}

# cross PROJECT SUBCOMMAND [ARGUMENTS]: runs cargo in a project under examples/firmware, or in one
# that `shelfink new` made, which is given by its absolute path.
#
# Where rustup cannot add the project's target, Debian's own Rust builds `core` for it.
# SHELFINK_CROSS=debian forces that route.
cross() (
    local subcommand=$2 target sysroot locked=
    case $1 in
        /*) cd "$1" ;;
        *) cd "$ROOT/examples/firmware/$1" && locked=--locked ;;
    esac
    shift 2
    export CARGO_TARGET_DIR=$FIRMWARE_TARGET_DIR
    target=$(sed -n 's/^target = "\(.*\)"/\1/p' .cargo/config.toml 2>/dev/null || true)
    sysroot=$(rustc --print sysroot)
    if [ -z "$target" ] || { [ "${SHELFINK_CROSS:-}" != debian ] &&
        { [ -d "$sysroot/lib/rustlib/$target" ] || rustup target add "$target" >&2; }; }; then
        cargo "$subcommand" --release $locked "$@"
        exit
    fi
    dpkg -s rustc-web cargo-web rust-web-src rust-web-clippy >/dev/null 2>&1 ||
        install_package "A compiler for $target" "rustc-web cargo-web rust-web-src rust-web-clippy" - - -
    # That compiler comes without a linker for these targets.
    export "CARGO_TARGET_$(echo "$target" | tr 'a-z-' 'A-Z_')_LINKER=$(find "$sysroot" -name rust-lld | head -n 1)"
    export PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
    if [ "$subcommand" = clippy ]; then
        /usr/bin/cargo-clippy clippy --release $locked -Zbuild-std=core "$@"
    else
        /usr/bin/cargo "$subcommand" --release $locked -Zbuild-std=core "$@"
    fi
)
