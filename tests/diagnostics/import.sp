import "missing.sp"
import std.calculs
