---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: postsplitlightpaths.lightsplit.dev
spec:
  group: lightsplit.dev
  names:
    categories:
    - lightsplit
    kind: PostSplitLightpath
    listKind: PostSplitLightpathList
    plural: postsplitlightpaths
    shortNames:
    - psl
    singular: postsplitlightpath
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.network
      name: Network
      type: string
    - jsonPath: .spec.parent
      name: Parent
      type: string
    - jsonPath: .spec.restoration
      name: Restoration
      priority: 1
      type: boolean
    - jsonPath: .spec.path
      name: Path
      type: string
    - jsonPath: .spec.modulation
      name: Modulation
      type: string
    - jsonPath: .spec.firstSlot
      name: First
      type: integer
    - jsonPath: .spec.slots
      name: Slots
      type: integer
    - jsonPath: .status.gsnrDb
      name: GSNR
      priority: 1
      type: number
    - jsonPath: .status.marginDb
      name: Margin
      priority: 1
      type: number
    - jsonPath: .status.conditions[?(@.type=="Ready")].status
      name: Ready
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].reason
      name: Reason
      priority: 1
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          PostSplitLightpath is a lightpath that exists only for a spike or a fibre cut: a segment of a
          Lightpath, a restoration, or one that is newly set up. The operator owns it. It is lit for as long as the object exists.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec says where the lightpath runs. It never changes.
            properties:
              direction:
                description: Direction is Bidirectional if the lightpath runs both
                  ways, and unset if it runs one way.
                enum:
                - Unidirectional
                - Bidirectional
                type: string
              firstSlot:
                description: FirstSlot is the lowest slot taken on each fibre, counted
                  from 0.
                format: int32
                maximum: 4095
                minimum: 0
                type: integer
              links:
                description: Links names the link of each hop that has parallel links.
                items:
                  description: 'LinkName is the name of a link: free text.'
                  maxLength: 128
                  minLength: 1
                  type: string
                maxItems: 499
                type: array
                x-kubernetes-list-type: atomic
              lowerFrequencyMHz:
                description: LowerFrequencyMHz is the lower edge of the first slot.
                format: int64
                maximum: 10000000000
                minimum: 0
                type: integer
              m:
                description: 'M gives the width as in ITU-T G.694.1: m × 12.5 GHz.'
                format: int32
                maximum: 1000000
                minimum: 1
                type: integer
              modulation:
                description: Modulation names one of the network's modulations.
                maxLength: 63
                minLength: 1
                type: string
              "n":
                description: |-
                  N gives the centre as in ITU-T G.694.1: 193.1 THz + n × 6.25 GHz. It is unset, like m, if the
                  block does not lie on that grid.
                format: int32
                maximum: 1000000
                minimum: -1000000
                type: integer
              network:
                description: Network names the OpticalNetwork.
                maxLength: 253
                minLength: 1
                pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                type: string
              parent:
                description: |-
                  Parent names the Lightpath of which this is a segment or a restoration. One segment over the
                  whole path is a retune. Without a parent, the lightpath is newly set up.
                maxLength: 253
                minLength: 1
                pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                type: string
              path:
                description: |-
                  Path lists the nodes from one end to the other, each at most once. In a unidirectional
                  network it starts at the transmitter.
                items:
                  description: 'NodeName is the name of a node: free text.'
                  maxLength: 128
                  minLength: 1
                  type: string
                maxItems: 500
                minItems: 2
                type: array
                x-kubernetes-list-type: set
              restoration:
                description: |-
                  Restoration says that the lightpath stands in for a parent that has failed, whose slots and
                  transceivers it sets free. Unlike a segment, it may take any path and modulation. It needs a parent.
                type: boolean
              slots:
                description: 'Slots is the number of adjacent slots taken: a whole
                  number of carriers.'
                format: int32
                maximum: 4096
                minimum: 1
                type: integer
              upperFrequencyMHz:
                description: UpperFrequencyMHz is the upper edge of the last slot.
                format: int64
                maximum: 10000000000
                minimum: 0
                type: integer
            required:
            - firstSlot
            - modulation
            - network
            - path
            - slots
            type: object
            x-kubernetes-validations:
            - message: the spec of a PostSplitLightpath never changes
              rule: self == oldSelf
            - fieldPath: .parent
              message: 'a restoration needs a parent: name the Lightpath that has
                failed'
              rule: '!has(self.restoration) || !self.restoration || has(self.parent)'
            - message: firstSlot + slots must not exceed 4096, the largest grid
              rule: self.firstSlot + self.slots <= 4096
            - message: links must name at most one link for each hop of path
              rule: '!has(self.links) || size(self.links) < size(self.path)'
          status:
            default:
              observedGeneration: -1
            description: Status is what the operator last saw and did.
            properties:
              conditions:
                description: Conditions holds Ready, and Reconciling or Stalled while
                  they are true, among others.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                maxItems: 16
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              gsnrDb:
                description: |-
                  GsnrDb is the lightpath's generalised signal-to-noise ratio in 0.1 nm. It is unset if one of
                  its links has no gsnrDb.
                type: number
              marginDb:
                description: |-
                  MarginDb is how far gsnrDb lies above the modulation's requiredOsnrDb, and unset if that is. A
                  lightpath works while this is at least the network's optics.marginDb.
                type: number
              networkUID:
                description: |-
                  NetworkUID is the UID of the OpticalNetwork in which the operator last saw the lightpath. It
                  tells one whose network was deleted, which is removed, from one whose network is yet to be restored.
                maxLength: 128
                type: string
              observedGeneration:
                description: |-
                  ObservedGeneration is the generation that this status describes, or -1 until the operator
                  has seen the object.
                format: int64
                type: integer
            type: object
        required:
        - spec
        type: object
    selectableFields:
    - jsonPath: .spec.network
    served: true
    storage: true
    subresources:
      status: {}
