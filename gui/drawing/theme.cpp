#include "gui/drawing/theme.h"

namespace rbd {
namespace {

constexpr auto hex = Colour::hex;

}  // namespace

const Theme& lightTheme() {
  static constexpr Theme theme{.panel = hex(0xf3f4f6),
                               .paper = hex(0xffffff),
                               .block = hex(0xffffff),
                               .rule = hex(0xdadee4),
                               .ink = hex(0x1f2733),
                               .softInk = hex(0x626e7e),
                               .accent = hex(0x2563c9),
                               .good = hex(0x17703a),
                               .warning = hex(0xa85d00),
                               .bad = hex(0xc22f2f),
                               .heat = hex(0xf8bf94),
                               .series = {hex(0x2563c9), hex(0xd9822b), hex(0x2a9d68), hex(0xb5418f), hex(0x6b55c8),
                                          hex(0x1295ad), hex(0x8a6d1d), hex(0x59636f)}};
  return theme;
}

const Theme& darkTheme() {
  static constexpr Theme theme{.panel = hex(0x272b32),
                               .paper = hex(0x1b1e24),
                               .block = hex(0x272c35),
                               .rule = hex(0x3d444f),
                               .ink = hex(0xe6e9ee),
                               .softInk = hex(0xa0aab8),
                               .accent = hex(0x6ea4ff),
                               .good = hex(0x66d08f),
                               .warning = hex(0xf0b35a),
                               .bad = hex(0xff8080),
                               .heat = hex(0x86491d),
                               .series = {hex(0x6ea4ff), hex(0xf0a356), hex(0x58cf98), hex(0xe683c4), hex(0xa897f5),
                                          hex(0x4fc9de), hex(0xd1b45c), hex(0xaab3bf)}};
  return theme;
}

}  // namespace rbd
