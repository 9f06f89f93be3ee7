#pragma once

namespace quatrot::sweep {

/// From now on, Ctrl-C says how to resume a sweep before it ends the program.
void tell_how_to_resume_on_interrupt();

}  // namespace quatrot::sweep
