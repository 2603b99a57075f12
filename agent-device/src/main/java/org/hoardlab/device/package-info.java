/** The agent that moves, browses and keeps a hoard. */
@NullMarked
package org.hoardlab.device;

import org.jspecify.annotations.NullMarked;
