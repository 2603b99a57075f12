/** One command behind one emulated link, in real time and without a cluster. */
@NullMarked
package org.hoardlab.shell;

import org.jspecify.annotations.NullMarked;
