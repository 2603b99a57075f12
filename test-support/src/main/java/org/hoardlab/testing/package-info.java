/** Hosts, stand-in programs and checks for the tests of other modules. */
@NullMarked
package org.hoardlab.testing;

import org.jspecify.annotations.NullMarked;
