/** Street maps: their files, and the ways through them. */
@NullMarked
package org.hoardlab.workload.streets;

import org.jspecify.annotations.NullMarked;
