/** The recurrent decoder: ConvLSTM stack, spatial inhibition, score, and two kinds of attention. */
@NullMarked
package io.headcount.ris.internal.decoder;

import org.jspecify.annotations.NullMarked;
