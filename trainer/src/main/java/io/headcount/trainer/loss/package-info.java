/** What training minimises: the paper's matched loss, and the losses of the seeds. */
@NullMarked
package io.headcount.trainer.loss;

import org.jspecify.annotations.NullMarked;
