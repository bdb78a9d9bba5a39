#version 330 core
// One keyframe's points, lifted from pixel and inverse depth. Only the matrices know its pose.

layout(location = 0) in vec2 pixel;
layout(location = 1) in float inverseDepth;
layout(location = 2) in vec4 colourAndUncertainty;

uniform vec4 intrinsics;       // fx, fy, cx, cy
uniform mat4 clipFromKeyframe; // w is the depth along the view
uniform vec4 heightFromKeyframe; // 0 at the map's floor, 1 at its top
uniform float nearest;         // the closest depth that is drawn
uniform float depthOctaves;    // how many doublings of it the depth buffer spans
uniform float pointSize;
uniform float leastSize;       // in point sizes; more than 1 in a thin cloud
uniform float footprint;       // the size on the screen of a keyframe's pixel, from as far away
uniform float uncertaintyLimit;
uniform float heightLimit;
uniform int colouring;         // by image, depth, height or keyframe, from 0
uniform bool onWhite;
uniform vec2 depthShade;       // log2(depth in the keyframe) * x + y runs from 0 to 1
uniform vec4 keyframeColour;
uniform vec4 highlight;        // a colour, and how much of it to mix in
uniform sampler2D ramp;

out vec3 colour;

vec3 shade(float fraction) {
  return textureLod(ramp, vec2(fraction, 0.5), 0.0).rgb;
}

// Black things must show on the dark background, and white ones on white. A gain keeps the hue,
// where mixing in white would turn a map grey.
vec3 offBackground(vec3 rgb) {
  vec3 lifted = rgb + 0.04;
  float brightest = max(lifted.r, max(lifted.g, lifted.b));
  return onWhite ? 0.7 * rgb : lifted * (0.2 + 0.85 * pow(brightest, 0.8)) / brightest;
}

void main() {
  vec4 point = vec4(vec3((pixel - intrinsics.zw) / intrinsics.xy, 1.0) / inverseDepth, 1.0);
  vec4 clip = clipFromKeyframe * point;
  float height = dot(heightFromKeyframe, point);
  // Depth is logarithmic: one buffer serves a desk and a city, and shading is free of scale.
  float depth = log2(max(clip.w, nearest) / nearest) / depthOctaves;
  // Neighbours map the same edges, and would cover a highlighted keyframe.
  depth = max(0.0, depth - 0.1 * highlight.a / depthOctaves);
  bool hidden = colourAndUncertainty.a > uncertaintyLimit || height > heightLimit || clip.w < nearest;
  gl_Position = hidden ? vec4(2.0, 2.0, 2.0, 1.0) : vec4(clip.xy / clip.w, 2.0 * depth - 1.0, 1.0);
  // Close up, a point grows over the gaps between its neighbours, so that surfaces close.
  gl_PointSize = pointSize * clamp(2.5 * footprint * point.z / clip.w, leastSize, 4.0);

  if (colouring == 0) {
    colour = offBackground(colourAndUncertainty.rgb);
  } else if (colouring == 1) {
    colour = shade(log2(point.z) * depthShade.x + depthShade.y);
  } else if (colouring == 2) {
    colour = shade(height);
  } else {
    colour = keyframeColour.rgb;
  }
  colour = mix(colour, highlight.rgb, highlight.a);
}
