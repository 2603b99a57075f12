/** The agent that knows where the stations are. */
@NullMarked
package org.hoardlab.directory;

import org.jspecify.annotations.NullMarked;
