/** Hosts, stand-in programs, scenario helpers and checks for the tests of other modules. */
@NullMarked
package org.hoardlab.testing;

import org.jspecify.annotations.NullMarked;
