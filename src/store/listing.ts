import { create } from "zustand";
import { useWork } from "./work";

export interface Sort {
  /** The key of a column. */
  by: string;
  descending: boolean;
}

/** What the first tab lists. The map numbers the spots at the top of it. */
export interface Listing {
  of: "spots" | "meters";
  query: string;
  /** Left out, the weakest come first, and among those the farthest-reaching. */
  sort?: Sort;
}

export const useListing = create<Listing>(() => ({ of: "spots", query: "" }));

// A filter left over from another grid would hide its weak spots.
useWork.subscribe(({ id }, before) => id !== before.id && useListing.setState({ query: "", sort: undefined }));
