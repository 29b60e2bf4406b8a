function net = feeder
%FEEDER  A made-up feeder in ohms and kW, written as untidily as real cases are.
net.version = '2';
net.baseMVA = 20 / 2;

%{
net.baseMVA = 1;
%}

%	bus	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV
net.bus = [ % kW, converted below
	10	3	0	0	0	0	1	1	0	20;
	20, 1, 1.5d3, 300, 0, 0, 1, 1, 0, 20
%	25	1	900	100	0	0	1	1	0	20;
	30  1 0 0 0 -2 1 1 0 sqrt(400); 40 2 500 ... continued
		0 0.25 0 1 1 0 20;
	50	4	0	0	0	0	1	1	0	20;	# isolated
];

net.gen = [
	10	1.25	0	Inf	-Inf	1	10	1	9	0;
	40	.5	0	Inf	-Inf	1	10	1	9	0;
	40	3 - 2	0	NaN	-1	1	10	1	9	0;
	30	7	0	1	-1	1	10	0	9	0;
];

net.branch = [
	10	20	1	4	0	5	0	0	0	0	1;
	20	30	1	8	0	0	0	0	0.95	-3	1;
	30	40	1	2e1	0	5	0	0	0	0	1;
	20	10	1	4	0	5	0	0	0	0	1;
	10	40	1	4	0	5	0	0	0	0	0;
];

net.gencost = repmat([2 0 0 2 10 0], 4, 1);
net.bus_name = {
	'Mühle';
	'King''s Cross; 50% ]';
	"Old ""Quarry"""
	'Pier  '; 'Spare'
};

[F_BUS, T_BUS, BR_R, BR_X, BR_B, RATE_A, RATE_B, RATE_C, ...
    TAP, SHIFT, BR_STATUS] = idx_brch;
define_constants;
ohms = net.bus(1, BASE_KV)^2 / net.baseMVA;
net.branch(:, [BR_R BR_X]) = net.branch(:, [BR_R, BR_X]) / ohms;
net.bus(1:end, PD:QD) = net.bus(:, PD:QD) * 1e-3;

heavy = 0;
if heavy
    net.bus(:, PD) = peak(net);
end
for k = 1:4
    net.gen(k, PMAX) = 2 * k;
end
end

function load = peak(net)
load = 2 * net.bus(:, 3);
end
