function [baseMVA, bus, gen, branch, ...
    areas, gencost] = version1
baseMVA = 100;
bus = [
	1	3	0	0	0	0	1	1	0	230	1	1.1	0.9;
	2	1	40	10	0	0	1	1	0	230	1	1.1	0.9;
];
gen = [1 40 0 30 -30 1 100 1 80 0];
branch = [1 2 0.01 0.1 0 60 60 60 0 0 1];
areas = [1 1];
gencost = [2 0 0 2 10 0];
return;
