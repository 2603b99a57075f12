/** The command line: one class for each command. */
@NullMarked
package org.hoardlab.cli;

import org.jspecify.annotations.NullMarked;
