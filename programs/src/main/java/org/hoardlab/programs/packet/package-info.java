/** The path of real IP packets through a device's radios and the link model. It needs no kernel. */
@NullMarked
package org.hoardlab.programs.packet;

import org.jspecify.annotations.NullMarked;
