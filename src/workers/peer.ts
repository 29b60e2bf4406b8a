import { servePeer } from "../engine/peers";

addEventListener("message", ({ ports }: MessageEvent) => servePeer(ports[0]));
