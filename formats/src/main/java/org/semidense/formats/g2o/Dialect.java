package org.semidense.formats.g2o;

import org.semidense.core.graph.ErrorModel;
import org.semidense.core.lie.LieGroup;

/** How g2o spells the vertices and edges of one group, and which error it gives them. */
interface Dialect<G extends LieGroup<G>> {
  /** Both groups spell a pose with this many numbers. */
  int POSE_NUMBERS = 7;

  String vertexTag();

  String edgeTag();

  ErrorModel<G> model();

  /** How many numbers follow a vertex's pose. They are carried along unread. */
  int vertexExtras();

  /**
   * Reads the first numbers. Throws IllegalArgumentException, with the cause, if they are no pose.
   */
  G decode(double[] numbers);

  double[] encode(G pose);

  /** Which of our error's components stands at this place in g2o's. */
  int component(int place);
}
