package org.semidense.viewer.scene;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The user's choices of how the scene is drawn. */
public final class ViewOptions {
  /** What gives a point its colour. */
  public enum Colouring {
    IMAGE,
    DEPTH,
    HEIGHT,
    KEYFRAME
  }

  /** What gives an edge its colour. */
  public enum EdgeColouring {
    KIND,
    RESIDUAL
  }

  /** The parts of the scene that can be switched off. */
  public enum Layer {
    CLOUD,
    KEYFRAMES,
    EDGES,
    PATH,
    CAMERA,
    TRACKS,
    AXES,
    PAIRS
  }

  public final Set<Layer> layers = EnumSet.allOf(Layer.class);
  public Colouring colouring = Colouring.IMAGE;
  public EdgeColouring edgeColouring = EdgeColouring.KIND;

  /** In pixels of a screen of ordinary density. */
  public float pointSize = 1;

  /** A factor on the size of frusta and axes. */
  public float frustumSize = 1;

  /** The highest {@link Uncertainty} level that is drawn. */
  public int uncertainty = Uncertainty.RELIABLE;

  /** Points above this share of the map's height are hidden; 1 hides none. */
  public float ceiling = 1;

  public boolean eyeDome = true;
  public boolean whiteBackground;

  public boolean shows(Layer layer) {
    return layers.contains(layer);
  }

  /** A value that is equal to an earlier one if nothing has changed since. */
  public List<Object> fingerprint() {
    return List.of(
        EnumSet.copyOf(layers),
        colouring,
        edgeColouring,
        pointSize,
        frustumSize,
        uncertainty,
        ceiling,
        eyeDome,
        whiteBackground);
  }
}
