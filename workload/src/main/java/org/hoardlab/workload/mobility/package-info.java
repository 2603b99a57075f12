/** Where devices are, as a function of scenario time. */
@NullMarked
package org.hoardlab.workload.mobility;

import org.jspecify.annotations.NullMarked;
