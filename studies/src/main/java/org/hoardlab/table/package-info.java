/** Prints the commands' results for other programs. */
@NullMarked
package org.hoardlab.table;

import org.jspecify.annotations.NullMarked;
