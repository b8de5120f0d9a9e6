/** The FCN on each engine, as workloads for the {@code bench} command to time. */
@NullMarked
package io.headcount.ris.internal.bench;

import org.jspecify.annotations.NullMarked;
