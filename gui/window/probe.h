#pragma once

namespace rbd {

class MainFrame;

/// The eyes of the end-to-end tests. If POWERRBD_PROBE names a file, that is kept filled with what the window shows
/// and where on the screen. It only reads: the tests work the window by mouse and keyboard.
void startProbeIfAsked(MainFrame& frame);

}  // namespace rbd
