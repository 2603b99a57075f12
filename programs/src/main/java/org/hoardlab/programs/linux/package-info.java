/** Namespaces, TUN devices, routes and processes, as Linux offers them to a user without root. */
@NullMarked
package org.hoardlab.programs.linux;

import org.jspecify.annotations.NullMarked;
