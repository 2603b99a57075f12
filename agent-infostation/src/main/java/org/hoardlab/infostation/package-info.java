/** The agent that learns from sessions and hands out hoards. */
@NullMarked
package org.hoardlab.infostation;

import org.jspecify.annotations.NullMarked;
