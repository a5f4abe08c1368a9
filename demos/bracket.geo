// A plate with two bolt holes and a pin hole, in millimetres. Mesh it with: gmsh -2 bracket.geo

size = 4.15;     // Of the triangles in the plate.
segments = 24;   // Round each hole and each ring.
ring = 6;        // The width of the ring round each hole.

Point(1) = {0, 0, 0};
Point(2) = {200, 0, 0};
Point(3) = {200, 100, 0};
Point(4) = {0, 100, 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};

// The holes: two for bolts, then the pin's.
x[] = {20, 20, 180};
y[] = {20, 80, 30};
radius[] = {6, 6, 8};

// Hole h has its edge numbered from 100 (h + 1), and its ring's outer edge from 10 more.
For h In {0:2}
  centre = 10 + h;
  Point(centre) = {x[h], y[h], 0};
  For outer In {0:1}
    n = 100 * (h + 1) + 10 * outer;
    r = radius[h] + outer * ring;
    For k In {0:3}
      Point(n + k) = {x[h] + r * Cos(k * Pi / 2), y[h] + r * Sin(k * Pi / 2), 0};
    EndFor
    For k In {0:3}
      Circle(n + k) = {n + k, centre, n + (k + 1) % 4};
    EndFor
    Transfinite Curve{n:n + 3} = segments / 4 + 1;
    Curve Loop(n) = {n:n + 3};
  EndFor
  Plane Surface(2 + h) = {n, n - 10};
EndFor
Plane Surface(1) = {1, 110, 210, 310};

Physical Curve("bolts", 1) = {100:103, 200:203};
Physical Curve("pin", 2) = {300:303};
Physical Surface("rings", 3) = {2:4};
Physical Surface("plate", 4) = {1};

Mesh.MeshSizeMax = size;
Mesh.MshFileVersion = 4.1;
